"use client";
import { useState } from "react";
import { typleFor } from "typle.macro";

export default function Lengths({ v }) {
  const [w] = useState(v);
  return (
    <ul>
      {typleFor(3, (i) => (
        <li key={i}>{v[i] * w[i]}</li>
      ))}
    </ul>
  );
}
