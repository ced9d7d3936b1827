export { MakeLayer as Layer } from "./MakeDialog";
