// One document as it would be imported: its name, its editions, and the names of its prices beside their values.

import type { JSX } from "preact";
import { showDate } from "../../../japanese/dates.ts";
import { Button } from "../../kit/button.tsx";
import { Check, Field } from "../../kit/fields.tsx";
import { Icon } from "../../kit/icon.tsx";
import { Note } from "../../kit/note.tsx";
import type { GuessedDocument } from "../../worker/terms/set-up.ts";

interface GuessedProps {
  readonly document: GuessedDocument;
  readonly onChange: (fields: Partial<GuessedDocument>) => void;
  /** These two are given the name of a file. */
  readonly onRemove: (file: string) => unknown;
  readonly onPart: (file: string) => unknown;
}

function Terms({ document: { terms, masters, labels }, onChange }: Pick<GuessedProps, "document" | "onChange">): JSX.Element {
  const typed = new Map(Object.entries(labels ?? {}));
  return (
    <div class="guessed-terms">
      <table>
        <thead>
          <tr>
            <th scope="col">名前</th>
            <th scope="col">箇所</th>
            <th scope="col">区分</th>
            {masters.map(({ name, edition }) => (
              <th key={name} scope="col">
                {masters.length > 1 ? edition : "値"}
              </th>
            ))}
          </tr>
        </thead>
        {terms.map(({ name, label, place, rows }) => (
          <tbody key={name}>
            {(rows.length ? rows : [undefined]).map((row, at) => (
              <tr key={row?.keys}>
                {at === 0 && (
                  <td rowSpan={rows.length || 1}>
                    <input
                      aria-label={`「${label}」の名前`}
                      required
                      value={typed.get(name) ?? label}
                      onInput={({ currentTarget }) => onChange({ labels: { ...labels, [name]: currentTarget.value } })}
                    />
                  </td>
                )}
                {!row && (
                  <td
                    colSpan={masters.length + 2}
                    class="soft"
                  >{`「${place}」の金額が何によって分かれるかの呼び名（例：地域、使用量）`}</td>
                )}
                {row && at === 0 && (
                  <td rowSpan={rows.length} class="where">
                    {place}
                  </td>
                )}
                {row && <td>{row.keys}</td>}
                {row?.values.map((value, edition) => (
                  <td key={edition}>{value}</td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

export function Guessed({ document, onChange, onRemove, onPart }: GuessedProps): JSX.Element {
  const { name, effective, masters, terms, notes, warnings, problem, stated, bindsDay } = document;
  return (
    <section class="card guessed" aria-label={masters.map((master) => master.name).join("、")}>
      <div class="halves">
        <Field
          label="約款の名前"
          hint="一覧での呼び名。あとから変えられません"
          name="name"
          required
          value={name}
          onChange={(text) => onChange({ name: text })}
        />
        <Field
          label="実施日"
          hint="この内容が適用されはじめた日"
          name="effective"
          type="date"
          required
          value={effective}
          onChange={(day) => onChange({ effective: day })}
        />
      </div>
      {stated?.day === effective && (
        <Check
          label="本文中の実施日を、改定のたびに自動で書き換える"
          hint={stated.places.map((text) => `「${text}」`).join("")}
          name="binds-day"
          value={!!bindsDay}
          onChange={(now) => onChange({ bindsDay: now })}
        />
      )}
      {stated && stated.day !== effective && (
        <Note tone="warning">本文には、{showDate(stated.day)}から実施すると書かれています。</Note>
      )}
      {masters.map((master, at) => (
        <div key={master.name} class="row">
          <Icon name="file" />
          <span class="spacer">{master.name}</span>
          {masters.length > 1 && (
            <>
              <Field
                label="エディションの名前"
                hint="地域名・プラン名など"
                name="edition"
                required
                value={master.edition}
                onChange={(edition) => onChange({ masters: masters.with(at, { ...master, edition }) })}
              />
              <Button look="quiet" onClick={() => onPart(master.name)}>
                別の約款にする
              </Button>
            </>
          )}
          <Button look="quiet" onClick={() => onRemove(master.name)}>
            外す
          </Button>
        </div>
      ))}
      {problem && <Note tone="error">{problem}</Note>}
      {warnings.map((text) => (
        <Note key={text} tone="warning">
          {text}
        </Note>
      ))}
      {terms.length > 0 && (
        <>
          <div class="row">
            <h3>料金などの名前</h3>
            <small>見出しや前後の語から推測しました。お知らせに載りますので、合わないものは書き直してください。</small>
          </div>
          <Terms document={document} onChange={onChange} />
        </>
      )}
      {notes.map((text) => (
        <small key={text}>{text}</small>
      ))}
    </section>
  );
}
