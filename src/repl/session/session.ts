import { GrmError } from '../../../lang/diagnostics/errors.js';
import type { Term } from '../../../lang/terms/terms.js';
import type { Answer, Grammar, PruneMode, Tree } from '../../index.js';
import type { Options } from '../../operations/options.js';
import type { Question, Results } from '../../operations/questions.js';
import type { Setup, SessionState } from '../protocol.js';
import type { Channel } from './channel.js';
import { Workspace } from './workspace.js';

/** A question, with the options that say how it is to be read and written. */
export interface Asked extends Question {
  readonly options: Options;
}

export interface Outcome extends Asked {
  /** The sentences or readings that were listed. */
  readonly results: string[];
  /** Absent if the question was only explained or charted. */
  readonly search?: Results;
  /** It was asked with `:say`. */
  readonly isSaid?: boolean;
  /** The sentences were sampled, and so answer no question. */
  readonly isSample?: boolean;
}

/** What the commands share: the program, the settings, and what was last asked. */
export class Session {
  readonly program: Workspace;
  prune: PruneMode;
  showsStats: boolean;
  suite?: string;
  last?: Outcome;
  lastTree?: Tree;
  lastBindings = new Map<string, Term>();
  /** The query that may have more answers. */
  answers?: Iterator<Answer>;
  /** Queries that were probably meant as facts, for `:add`. The run is open while the rest of a paste waits. */
  facts = { texts: [] as string[], isOpen: false };
  /** What has been added and not yet acknowledged: a paste gets one message. */
  added: string[] = [];
  /** What the grammar's own comments say to try. */
  examples: string[] = [];
  private readonly tipsGiven = new Set<string>();

  constructor(
    readonly setup: Setup,
    typed: string[],
    readonly channel: Channel,
  ) {
    this.program = new Workspace(setup, typed, channel);
    this.prune = setup.prune;
    this.showsStats = setup.stats;
    this.suite = setup.suite;
  }

  /** For the commands that make no sense without one. */
  get grammar(): Grammar {
    const { program } = this;
    if (program.isEmpty) throw new GrmError('no grammar is loaded. Give :load a file, or type in some rules');
    if (!program.isLoaded && program.sources.files.length > 0)
      throw new GrmError('the grammar has not loaded. Save it or :reload it, or :load another');
    return program.grammar;
  }

  /** True once for each tip, and only if a person would see it. */
  isTimeFor(tip: string): boolean {
    return this.channel.screen.frontend !== 'script' && !this.tipsGiven.has(tip) && this.tipsGiven.add(tip).has(tip);
  }

  closeQuery(): void {
    const { answers } = this;
    this.answers = undefined;
    answers?.return?.();
  }

  state(): SessionState {
    const { program, prune, showsStats: stats, suite } = this;
    const { files, limits } = program.sources;
    this.channel.types = program.typeNames();
    return {
      setup: { ...this.setup, files, limits, prune, stats, suite, types: this.channel.types },
      stamps: program.stamps,
      typed: program.typedChanges(),
    };
  }
}
