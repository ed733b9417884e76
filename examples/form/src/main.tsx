import { createRoot } from "react-dom/client";

import { SignupForm } from "./SignupForm";

createRoot(document.getElementById("root")!).render(<SignupForm />);
