import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { EndpointRow } from "@/lib/endpoints/get";
import type { Action } from "@/lib/result";
import { TypesField } from "./types-field";

/** Adds an endpoint, or changes the one given. */
export function EndpointDialog({
  save,
  endpoint,
}: {
  save: Action<{ id: string }>;
  endpoint?: EndpointRow;
}): ReactNode {
  return (
    <Dialog
      title={endpoint ? "Edit the endpoint" : "Add a webhook endpoint"}
      trigger={
        endpoint ? (
          <Button>Edit</Button>
        ) : (
          <Button variant="primary">
            <Plus /> Add endpoint
          </Button>
        )
      }
    >
      <DialogForm submit={save} submitLabel="Save">
        {endpoint && <input type="hidden" name="id" value={endpoint.id} />}
        <TextField
          name="name"
          label="Name"
          defaultValue={endpoint?.name}
          hint="The system that listens, such as Online shop."
        />
        <TextField
          name="url"
          label="URL"
          inputMode="url"
          spellCheck={false}
          defaultValue={endpoint?.url}
          hint="It must answer a POST with a 2xx status within 10 seconds."
        />
        <TypesField initial={endpoint?.eventTypes ?? ["*"]} />
      </DialogForm>
    </Dialog>
  );
}
