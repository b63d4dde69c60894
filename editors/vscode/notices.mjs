// Writes the licences that the package ships: its own, and those of the packages in it.
import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";

const [, ...folders] = execSync("npm ls --omit=dev --all --parseable", {
	encoding: "utf8",
})
	.trim()
	.split(/\r?\n/);
writeFileSync(
	"NOTICES.txt",
	execFileSync("go", ["run", "lispkit/packaging/notices", ...folders]),
);
copyFileSync("../../LICENSE", "LICENSE.txt");
