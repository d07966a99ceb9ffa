"use client";

import { messageOf } from "@toolroom/model";
import { useEffect, useState } from "react";
import { currentUser, type User } from "../api/account.ts";
import { Message } from "../ui/Message.tsx";
import { Projects } from "./Projects.tsx";
import { SignIn } from "./SignIn.tsx";

export function Home() {
  const [user, setUser] = useState<User | null>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    currentUser().then(setUser, (error: unknown) => setFailure(messageOf(error)));
  }, []);

  if (user === undefined) return <Message>{failure ?? "Toolroom"}</Message>;
  return user ? <Projects user={user} onSignedOut={() => setUser(null)} /> : <SignIn onSignedIn={setUser} />;
}
