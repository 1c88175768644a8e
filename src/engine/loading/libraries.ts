import { GrmError } from '../../../lang/diagnostics/errors.js';
import { basename, packagePath, shippedNames, shippedText } from '../../host/index.js';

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
  ['assoc', `assoc_to_keys/2 assoc_to_list/2 assoc_to_values/2 del_assoc/4 del_max_assoc/4 del_min_assoc/4
    empty_assoc/1 gen_assoc/3 get_assoc/3 get_assoc/5 get_next_assoc/4 get_prev_assoc/4 is_assoc/1 list_to_assoc/2
    map_assoc/2 map_assoc/3 max_assoc/3 min_assoc/3 ord_list_to_assoc/2 put_assoc/4`],
  ['solutions', 'aggregate_all/3 bagof/3 setof/3 ^/2'],
  ['dcg', 'dcg_translate_rule/2 phrase/2 phrase/3'],
  ['expansion', 'expand_goal/2 expand_term/2'],
  ['lambda', 'beta_reduce/2'],
  ['coroutines', 'dif/2 freeze/2 when/2'],
  ['terms', `contains_term/2 contains_var/2 free_of_term/2 free_of_var/2 occurrences_of_term/3 sub_term/2 subsumes/2 subsumes_chk/2
    term_subsumer/3 term_variables_bag/2 variant/2 gensym/2`],
  ['between', 'gen_int/1 gen_nat/1 numlist/2 repeat/1'],
  ['random', `maybe/0 random/1 random/3 random_between/3 random_member/2 random_permutation/2 random_select/3
    randseq/3 randset/3`],
  ['edinburgh', `abort/0 apply/2 current_key/2 current_predicate/2 fileerrors/0 flag/3 gc/0 get/1 get/2 incore/1
    no_style_check/1 nofileerrors/0 nogc/0 on_exception/3 otherwise/0 plus/3 prolog_flag/2 prolog_flag/3 prompt/2
    raise_exception/1 simple/1 skip/1 skip/2 skip_line/0 skip_line/1 style_check/1 ttyget/1 ttyget0/1 ttynl/0 ttyput/1
    ttyskip/1 ttytab/1 unknown/2`],
  ['charsio', `atom_to_chars/2 atom_to_chars/3 format_to_chars/3 format_to_chars/4 format_to_codes/3 format_to_codes/4
    number_to_chars/2 number_to_chars/3 read_from_chars/2 read_from_codes/2 read_line/1 read_line/2
    read_line_to_codes/2 read_term_from_chars/3 read_term_from_codes/3 term_to_atom/2 with_output_to_chars/2
    with_output_to_chars/3 with_output_to_chars/4 with_output_to_codes/2 with_output_to_codes/3 with_output_to_codes/4
    write_term_to_chars/3 write_term_to_chars/4 write_term_to_codes/3 write_term_to_codes/4 write_to_chars/2
    write_to_chars/3 write_to_codes/2 write_to_codes/3`],
  ['sequences', `append_length/3 append_length/4 clumped/2 correspond/4 keys_and_values/3 last/3
    prefix_length/3 proper_length/2 proper_list/1 rev/2 shorter_list/2 sublist/3 sublist/4 sublist/5
    subseq/3 subseq0/2 suffix_length/3 transpose/2`],
  ['sicstus', `at_end_of_line/0 at_end_of_line/1 call_residue/2 call_with_time_limit/2 copy_term/3 current_stream/3
    garbage_collect_atoms/0 getrand/1 nozip/0 set_random/1 setrand/1 stream_position/2 stream_position/3 term_hash/4
    term_variables/3 time_out/3 trimcore/0 version/0 version/1
    stream_position_data/3 zip/0`],
  ['message_hooks', `assertion/1 debug/1 debug/3 debugging/1 nodebug/1 print_message/2 print_message_lines/3`],
  ['operating_system', `absolute_file_name/3 access_file/2 current_directory/1 current_directory/2 datime/1 datime/2
    delete_directory/1 delete_file/1 delete_file/2 directory_exists/1 directory_exists/2 directory_file_path/3
    directory_member_of_directory/3 directory_members_of_directory/2 directory_must_exist/1 file_base_name/2
    file_directory_name/2 file_exists/2 file_member_of_directory/3 file_members_of_directory/2 file_must_exist/1
    file_name_extension/3 file_property/2 file_property/3 is_absolute_file_name/1 mktemp/2 now/1 rename_directory/2
    size_file/2 time_file/2 tmpnam/1 unix/1`],
  ['type_checks', `domain_error/2 existence_error/2 instantiation_error/1 is_of_type/2 must_be/2 permission_error/3
    representation_error/1 type_error/2 uninstantiation_error/1`],
  ['swi', `atom_string/2 call_nth/2 compound_name_arguments/3 compound_name_arity/3 context_module/1 distinct/1
    distinct/2 encoding/1 expects_dialect/1 limit/2 normalize_space/2 number_string/2 numbervars/1 option/2 option/3
    read_file_to_terms/3 read_line_to_string/2 read_stream_to_codes/2 read_term_from_atom/3 split_string/4 string/1
    string_chars/2 string_code/3 string_codes/2 string_concat/3 string_length/2 string_lower/2 string_to_atom/2
    string_to_list/2 string_upper/2 sub_string/5 term_string/2 text_concat/3 text_to_string/2 time/1 writef/1
    writef/2`],
]);

/** Libraries of other systems whose predicates are built in here, or stand in a library above. */
// prettier-ignore
const PROVIDED = new Set([
  'aggregate', 'apply_macros', 'assoc3', 'backcomp', 'codesio', 'debug', 'dif', 'directory', 'environ', 'error', 'file_systems',
  'files', 'filesex', 'findall', 'flatten', 'gensym', 'listing', 'lists3', 'not', 'occurs', 'option', 'quintus', 'readutil',
  'solution_sequences', 'statistics', 'subsumes', 'system', 'system3', 'tabling', 'time', 'timeout', 'types', 'when',
]);

/** Libraries that other systems know under another name. */
const RENAMED = new Map([
  ['dcg/basics', 'dcg_basics'],
  ['logarr', 'arrays'],
  ['arrays3', 'arrays'],
  ['queues3', 'queues'],
]);

export function isStandardLibrary(name: string): boolean {
  return STANDARD_LIBRARIES.has(name);
}

/** The library to load when a program imports one of this name. Undefined if its predicates need no import. */
export function libraryFor(name: string): string | undefined {
  return STANDARD_LIBRARIES.has(name) || PROVIDED.has(name) ? undefined : (RENAMED.get(name) ?? name);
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
