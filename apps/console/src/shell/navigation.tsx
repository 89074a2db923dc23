import { Fragment } from 'react';
import { Link, useLocation } from 'react-router';
import { Status, useTasks } from '../kit';
import { usePages } from './pages';

function TaskCount() {
  const { tasks } = useTasks();
  const tone = tasks.some((task) => task.tone === 'bad') ? 'bad' : 'warn';
  return tasks.length > 0 && <Status tone={tone}>{tasks.length}</Status>;
}

export function Navigation({ onFollow }: { onFollow?: () => void }) {
  const { entries } = usePages();
  const { pathname } = useLocation();
  const [current] = entries
    .filter(({ path }) => `${pathname}/`.startsWith(`${path}/`))
    .sort((a, b) => b.path.length - a.path.length);
  return (
    <nav aria-label="Pages">
      {entries.map(({ path, section, label, icon: Icon }, index) => (
        <Fragment key={path}>
          {section !== entries[index - 1]?.section && <div className="nav-section">{section}</div>}
          <Link
            to={path}
            className="nav-link"
            aria-current={path === current?.path ? 'page' : undefined}
            onClick={onFollow}
          >
            <Icon size={16} stroke={1.75} aria-hidden />
            {label}
            {path === '/tasks' && <TaskCount />}
          </Link>
        </Fragment>
      ))}
    </nav>
  );
}
