import { useState } from 'react';
import { useNavigate } from 'react-router';
import { download, send, useHasRole } from '../../api';
import { Download, FileDrop, Form, Panel } from '../../kit';

function Import() {
  const [file, setFile] = useState<File>();
  const navigate = useNavigate();
  if (!file) {
    return (
      <FileDrop label="Choose its import.json" accept=".json" onFile={setFile}>
        An auction that was run with no server is imported once, for publication and settlement.
      </FileDrop>
    );
  }
  return (
    <Form
      submit="Import the auction"
      consequence={`The auction in ${file.name} will be cleared again as a check, then published, and its confirmed trades scheduled. This cannot be undone.`}
      run={() => send('post', '/v1/fallback/imports', { body: file })}
      onDone={({ id }) => navigate(`/auctions/${id}`)}
      onCancel={() => setFile(undefined)}
    />
  );
}

export function OfflinePanel() {
  const isTrader = useHasRole('trader');
  return (
    <Panel
      title="With no server at all"
      about="The command tieline fallback needs the participant list. Keep a current copy where it outlives the platform."
      actions={
        <Download
          label="Participant list"
          run={() => download('/v1/fallback/participant-list', {}, 'participants.json')}
        />
      }
    >
      {isTrader ? <Import /> : 'The Duty Trader imports such an auction afterwards.'}
    </Panel>
  );
}
