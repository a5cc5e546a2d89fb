import { report } from "../src/report.js";
import Lengths from "./lengths.jsx";

export default function Page() {
  return (
    <main>
      <p>{report()}</p>
      <Lengths v={[1, 2, 3]} />
    </main>
  );
}
