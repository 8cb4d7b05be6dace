type Paint = (text: string) => string;

export type Palette = Record<"red" | "yellow" | "cyan" | "green" | "bold" | "dim", Paint>;

const plain: Paint = (text) => text;

export const noColour: Palette = { red: plain, yellow: plain, cyan: plain, green: plain, bold: plain, dim: plain };

export const severityColour = { error: "red", warning: "yellow", note: "cyan" } as const;
