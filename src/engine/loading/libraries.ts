import { GrmError } from '../../../lang/diagnostics/errors.js';
import { basename, packagePath, shippedNames, shippedText } from '../../host/index.js';

export { packagePath };

let libraryFiles: Map<string, string> | undefined;

/** A library may lie in any folder below lang/library. */
function libraryFile(name: string): string | undefined {
  libraryFiles ??= new Map(shippedNames('lang/library').map((file) => [basename(file), file]));
  return libraryFiles.get(`${name}.pl`);
}

export function isLibrary(name: string): boolean {
  return libraryFile(name) !== undefined;
}

/** The name under which messages cite a library. */
export function libraryPath(name: string): string {
  return packagePath(libraryFile(name) ?? name);
}

export function libraryText(name: string): string {
  const text = shippedText(libraryFile(name) ?? name);
  if (text === undefined) throw new GrmError(`the library ${name} is missing from this installation of grm`);
  return text;
}

/** What each standard library exports, so that a call can find its file without reading any. A test keeps this true. */
// prettier-ignore
export const STANDARD_LIBRARIES = new Map([
  ['basics', 'append/3 member/2 select/3'],
  ['lists', `append/2 delete/3 intersection/3 is_set/1 last/2 list_to_set/2 max_list/2 max_member/2 min_list/2 min_member/2 nextto/3
    no_doubles/1 non_member/2 nonmember/2 nth/3 nth/4 nth0/3 nth0/4 nth1/3 nth1/4 numlist/3 permutation/2 prefix/2 remove_dups/2
    remove_duplicates/2 same_length/2 same_length/3 select/4 selectchk/3 sublist/2 subset/2 substitute/4 subtract/3 suffix/2
    sum_list/2 sumlist/2 union/3 flatten/2`],
  ['apply', 'exclude/3 foldl/4 foldl/5 include/3 maplist/2 maplist/3 maplist/4 maplist/5 partition/4 convlist/3'],
  ['yall', '>>/2 >>/3 >>/4 >>/5 >>/6'],
  ['pairs', 'group_pairs_by_key/2 map_list_to_pairs/3 pairs_keys/2 pairs_keys_values/3 pairs_values/2 transpose_pairs/2 predsort/3'],
  ['ordsets', `is_ordset/1 list_to_ord_set/2 ord_add_element/3 ord_del_element/3 ord_disjoint/2 ord_intersect/2 ord_intersection/2
    ord_intersection/3 ord_intersection/4 ord_member/2 ord_memberchk/2 ord_seteq/2 ord_setproduct/3 ord_subset/2 ord_subtract/3
    ord_symdiff/3 ord_union/2 ord_union/3 ord_union/4`],
  ['assoc', `assoc_to_keys/2 assoc_to_list/2 assoc_to_values/2 del_assoc/4 del_max_assoc/4 del_min_assoc/4 empty_assoc/1 gen_assoc/3
    get_assoc/3 get_assoc/5 is_assoc/1 list_to_assoc/2 map_assoc/2 map_assoc/3 max_assoc/3 min_assoc/3
    ord_list_to_assoc/2 put_assoc/4`],
  ['solutions', 'aggregate_all/3 bagof/3 setof/3 ^/2'],
  ['dcg', 'dcg_translate_rule/2 phrase/2 phrase/3'],
  ['expansion', 'expand_goal/2 expand_term/2'],
  ['lambda', 'beta_reduce/2'],
  ['coroutines', 'dif/2 freeze/2 when/2'],
  ['terms', `contains_term/2 contains_var/2 free_of_term/2 free_of_var/2 occurrences_of_term/3 sub_term/2 subsumes/2 subsumes_chk/2
    term_subsumer/3 term_variables_bag/2 variant/2 gensym/2`],
  ['between', 'gen_int/1 gen_nat/1 numlist/2 repeat/1'],
  ['random', 'maybe/0 random/1 random/3 random_between/3 random_member/2 random_permutation/2'],
  ['edinburgh', `current_key/2 fileerrors/0 gc/0 incore/1 nofileerrors/0 nogc/0 on_exception/3 otherwise/0 raise_exception/1 simple/1
    skip/1 skip/2 skip_line/0 skip_line/1 ttyget/1 ttyget0/1 ttynl/0 ttyput/1 ttyskip/1 ttytab/1 unknown/2 get/1 get/2 prolog_flag/2
    prolog_flag/3 style_check/1 no_style_check/1 print_message/2 prompt/2 current_predicate/2 apply/2 plus/3 flag/3 abort/0`],
  ['charsio', `atom_to_chars/2 format_to_chars/3 format_to_codes/3 number_to_chars/2 read_from_chars/2 read_from_codes/2 read_line/1
    read_line/2 read_line_to_codes/2 term_to_atom/2 with_output_to_chars/2 write_to_chars/2 write_to_codes/2`],
]);

/** Libraries of other systems whose predicates are built in here, or stand in a library above. */
const ALIASES = new Set([
  'aggregate',
  'codesio',
  'dif',
  'gensym',
  'listing',
  'quintus',
  'readutil',
  'system',
  'tabling',
  'when',
]);

export function isStandardLibrary(name: string): boolean {
  return STANDARD_LIBRARIES.has(name);
}

/** The library to load when a program imports one of this name. Undefined if its predicates need no import. */
export function libraryFor(name: string): string | undefined {
  return STANDARD_LIBRARIES.has(name) || ALIASES.has(name) ? undefined : name;
}

let libraryByIndicator: Map<string, string> | undefined;

export function standardExports(): Map<string, string> {
  if (libraryByIndicator === undefined) {
    libraryByIndicator = new Map();
    for (const [library, exports] of STANDARD_LIBRARIES)
      for (const name of exports.split(/\s+/)) libraryByIndicator.set(name, library);
  }
  return libraryByIndicator;
}

export function standardLibraryOf(name: string, arity: number): string | undefined {
  return standardExports().get(`${name}/${arity}`);
}
