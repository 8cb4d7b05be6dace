/** Members that the draft does not define are kept as they are. */
interface Extensible {
  [member: string]: unknown;
}

export interface Contact extends Extensible {
  email?: string;
  url?: string;
}

export interface Organization extends Extensible {
  name?: string;
  domain?: string;
  description?: string;
  /** ISO 3166-1 alpha-2. */
  country?: string;
  links?: Extensible & { homepage?: string; opensource_page?: string; github_org?: string };
}

/** One entry of a descriptor's `projects`. */
export interface OpenSourceProject extends Extensible {
  name?: string;
  description?: string;
  /** `active`, `archived` or `disabled`. */
  status?: string;
  repository?: Extensible & { url?: string; license?: string; type?: string; clone?: string; tests?: string };
  links?: Extensible & {
    project_page?: string;
    homepage?: string;
    documentation?: string;
    demo?: string;
    releases?: string;
    community?: string;
    metadata?: Extensible & { openapi?: string };
  };
  participate?: Extensible & { issues?: string; good_first_issues?: string; chat?: string; docs?: string };
  governance?: Extensible & { maintainers?: (string | Contact)[]; codeowners?: string };
  release?: Extensible & { changelog?: string; security_policy?: string };
  tags?: string[];
}

export interface Dataset extends Extensible {
  name?: string;
  description?: string;
  license?: string;
  publisher?: string;
  urls?: Extensible & { landing_page?: string; download?: string; api?: string };
  formats?: string[];
  update_frequency?: string;
  schema?: string;
  tags?: string[];
}

export interface StandardsWork extends Extensible {
  body?: string;
  working_groups?: string[];
  contributions?: (Extensible & { type?: string; title?: string; url?: string })[];
  contacts?: (string | Contact)[];
}

export interface Relationship extends Extensible {
  type?: string;
  target?: Extensible & {
    /** `organization` or `project`. */
    kind?: string;
    name?: string;
    domain?: string;
    /** The URL of the target's own descriptor. */
    ocd?: string;
    url?: string;
    project?: Extensible & { repository_url?: string; homepage?: string; license?: string };
  };
  since?: string;
  until?: string;
  description?: string;
  evidence?: (string | (Extensible & { url?: string; label?: string; type?: string }))[];
  contacts?: (string | Contact)[];
  tags?: string[];
  extensions?: Extensible;
}

/**
 * An Open Contributions Descriptor, with members spelled as in the format and values as they are written. It may
 * come from an invalid file, so every member is optional; one that is present has the type given here.
 */
export interface OpenContributions extends Extensible {
  spec_version?: string;
  generated_at?: string;
  organization?: Organization;
  contacts?: Extensible & { opensource?: Contact; security?: Contact; community?: Contact };
  policies?: Extensible & {
    code_of_conduct?: string;
    contributing?: string;
    vulnerability_disclosure?: string;
    license_policy?: string;
  };
  projects?: OpenSourceProject[];
  open_data?: Dataset[];
  open_standards?: StandardsWork[];
  relationships?: Relationship[];
  extensions?: Extensible;
}
