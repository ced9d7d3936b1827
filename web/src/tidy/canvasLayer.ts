export { OrderNumbers as Layer } from "./OrderNumbers";
