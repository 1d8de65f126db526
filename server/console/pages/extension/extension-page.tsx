import type { VNode } from "preact";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api, type Outputs } from "../../api.ts";
import { CopyField } from "../../blocks/copy.tsx";
import { DownloadLink } from "../../blocks/download-link.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { Section } from "../../blocks/section.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import "./extension.css";

type Downloads = Outputs["downloads"]["list"];

function ChromeSteps(): VNode {
  return (
    <ol class="install-steps">
      <li>Unzip the file into a folder that you keep.</li>
      <li>
        Open <code>chrome://extensions</code> or <code>edge://extensions</code>, and turn on Developer mode.
      </li>
      <li>Choose “Load unpacked”, and then that folder.</li>
    </ol>
  );
}

function FirefoxSteps(): VNode {
  return (
    <>
      <ol class="install-steps">
        <li>
          Open <code>about:debugging</code>, and then “This Firefox”.
        </li>
        <li>Choose “Load Temporary Add-on”, and then the file.</li>
      </ol>
      <p class="muted">Firefox removes it when it closes. To keep it, ask your admin for a copy signed by Mozilla.</p>
    </>
  );
}

const BROWSERS = {
  chrome: { name: "Chrome and Edge", Steps: ChromeSteps },
  firefox: { name: "Firefox", Steps: FirefoxSteps },
};

function Instructions({ version, serverUrl, items }: Downloads): VNode {
  if (items.length === 0) {
    return (
      <div class="panel">
        <EmptyState title="This server has no extension to give" icon="download">
          Whoever runs it can build one with <code>npm run build</code>.
        </EmptyState>
      </div>
    );
  }
  return (
    <>
      {items.map(({ browser, url, size }) => {
        const { name, Steps } = BROWSERS[browser];
        const link = (
          <DownloadLink href={new URL(url).pathname}>
            Download<span class="visually-hidden"> for {name}</span>
          </DownloadLink>
        );
        const description = `Version ${version}, ${Math.ceil(size / 1000)} kB`;
        return (
          <Section key={browser} title={name} description={description} actions={link} card>
            <Steps />
          </Section>
        );
      })}
      <Section title="Then connect it" description="Its settings open by themselves, and ask for this address." card>
        <CopyField label="Server URL" value={serverUrl} />
      </Section>
    </>
  );
}

export function ExtensionPage(): VNode {
  const query = useQuery(() => api.downloads.list.query(), []);
  return (
    <>
      <PageHeader
        title="Browser extension"
        description="Consultants use it to enter a tenant and to switch. Your company may have installed it for you."
      />
      <div class="stack narrow">
        <Loaded query={query}>{(downloads) => <Instructions {...downloads} />}</Loaded>
      </div>
    </>
  );
}
