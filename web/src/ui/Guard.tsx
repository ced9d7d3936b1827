import { Button } from "@mantine/core";
import i18next from "i18next";
import { Component, type ReactNode } from "react";
import { Empty } from "./Empty";

/** Keeps a fault in one view from blanking the app, so that undo and saving still work. */
export class Guard extends Component<{ children: ReactNode }, { message?: string }> {
  state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: String(error) };
  }

  componentDidCatch(error: unknown) {
    reportError(error);
  }

  render() {
    const { message } = this.state;
    if (message === undefined) return this.props.children;
    return (
      <Empty>
        <span role="alert">{i18next.t("broken", { ns: "ui", message })}</span>
        <Button variant="default" onClick={() => this.setState({ message: undefined })}>
          {i18next.t("showAgain", { ns: "ui" })}
        </Button>
      </Empty>
    );
  }
}
