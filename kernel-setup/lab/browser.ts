import { spawn } from "node:child_process";

function opener(): string[] {
  if (process.env.BROWSER) return [process.env.BROWSER];
  if (process.platform === "darwin") return ["open"];
  if (process.platform === "win32") return ["rundll32", "url.dll,FileProtocolHandler"];
  return ["xdg-open"];
}

/** Opens an address in the user's browser, which stays open when we end. */
export function openBrowser(address: string): void {
  const [program, ...words] = opener();
  const advise = (): void => console.error("qnr: no browser opened, so open the address yourself.");
  spawn(program, [...words, address], { stdio: "ignore", detached: true })
    .on("error", advise)
    .on("exit", (code) => {
      if (code !== 0) advise();
    })
    .unref();
}
