import type { ComponentChildren, VNode } from "preact";
import { Icon } from "../../../shared/ui/icon.tsx";

/** A link, so that the browser streams the file to disk however large it is. */
export function DownloadLink({ href, children }: { href: string; children: ComponentChildren }): VNode {
  return (
    <a class="button button-secondary" href={href} download>
      <Icon name="download" />
      {children}
    </a>
  );
}
