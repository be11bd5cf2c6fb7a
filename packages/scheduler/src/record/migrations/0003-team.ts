export default `
create table users (
  name text primary key,
  role text not null,
  password_hash text not null,
  created_at timestamptz not null default now()
);

-- A browser's login, or an API token. Only a digest of either is kept.
create table credentials (
  id text primary key,
  kind text not null,
  digest text not null unique,
  -- Null for whoever holds the start-up token.
  owner text references users on delete cascade,
  name text not null,
  -- The most that it may do, whatever its owner may.
  role text not null,
  created_at timestamptz not null default now(),
  used_at timestamptz,
  expires_at timestamptz
);

create table login_attempts (
  name text not null,
  address text not null,
  at timestamptz not null default now()
);

create table audit (
  number bigint generated always as identity primary key,
  at timestamptz not null default now(),
  actor text not null,
  address text,
  action text not null,
  target text not null,
  outcome text not null
);

create table secrets (
  name text primary key,
  sealed text not null,
  updated_at timestamptz not null default now()
);
`;
