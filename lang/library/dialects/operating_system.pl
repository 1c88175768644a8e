% Files, folders and dates, under the names of SICStus's libraries system and file_systems, and of SWI-Prolog.
:- module(operating_system, [
    absolute_file_name/3, access_file/2, current_directory/1, current_directory/2, datime/1, datime/2, delete_directory/1,
    delete_file/1, delete_file/2, directory_exists/1, directory_exists/2, directory_file_path/3, directory_member_of_directory/3,
    directory_members_of_directory/2, directory_must_exist/1, file_base_name/2, file_directory_name/2, file_exists/2,
    file_member_of_directory/3, file_members_of_directory/2, file_must_exist/1, file_name_extension/3, file_property/2,
    file_property/3, is_absolute_file_name/1, mktemp/2, now/1, rename_directory/2, size_file/2, time_file/2, tmpnam/1, unix/1
]).

%! absolute_file_name(+Name, -Path, +Options): the options are extensions, file_type, access, relative_to, solutions and file_errors.
%  ?- absolute_file_name(lex, '/words/lex.pl', [relative_to('/words/old/..'), extensions([pl])]).
absolute_file_name(Name, Options, Path) :- is_list(Options), \+ is_list(Path), !, absolute_file_name(Name, Path, Options).
absolute_file_name(user, Path, _) :- !, Path = user.
absolute_file_name(Name, Path, Options) :-
    must_be(list, Options),
    (   memberchk(solutions(all), Options) -> candidate(Name, Options, Path)
    ;   candidate(Name, Options, Found) -> Path = Found
    ;   \+ memberchk(file_errors(fail), Options), \+ memberchk(fileerrors(fail), Options),
        throw(error(existence_error(source_sink, Name), absolute_file_name/3))
    ).

candidate(Name, Options, Path) :-
    start_folder(Options, Folder), '$absolute_names'(Name, Folder, Bare), extension(Options, Extension),
    ( Extension == '' -> Path = Bare ; file_name_extension(Bare, Extension, Path) ),
    ( memberchk(access(Modes), Options) -> file_exists(Path, Modes, Options) ; true ).

start_folder(Options, Folder) :-
    (   memberchk(relative_to(Given), Options)
    ->  ( exists_file(Given) -> file_directory_name(Given, Folder) ; Folder = Given )
    ;   ( prolog_load_context(directory, Folder) ; Folder = '.' )
    ).

extension(Options, Extension) :-
    (   memberchk(extensions(Listed), Options) -> ( is_list(Listed) -> member(Extension, Listed) ; Extension = Listed )
    ;   memberchk(file_type(Type), Options), memberchk(Type, [source, prolog]) -> member(Extension, [pl, ''])
    ;   Extension = ''
    ).

file_exists(Path, Modes, Options) :-
    file_exists(Path, Modes),
    (   memberchk(Modes, [none, write, append, []]) -> true
    ;   memberchk(file_type(directory), Options) -> exists_directory(Path)
    ;   memberchk(file_type(_), Options) -> exists_file(Path)
    ;   true
    ).

%! file_exists(+File, +Modes), access_file(+File, +Mode): for writing, the folder must exist. Permissions are not looked at.
%  ?- file_exists('.', [read, search]), access_file('not there', write), \+ access_file('not there', exist).
file_exists(File, Modes) :- ( is_list(Modes) -> maplist(access_file(File), Modes) ; access_file(File, Modes) ).
access_file(_, none) :- !.
access_file(File, Mode) :- memberchk(Mode, [write, append]), !, file_directory_name(File, Folder), exists_directory(Folder).
access_file(File, _) :- file_exists(File).

%! directory_exists(+Folder), directory_exists(+Folder, +Modes), file_must_exist(+File), directory_must_exist(+Folder)
%  ?- directory_exists('.'), directory_must_exist('.'), \+ catch(file_must_exist('.'), _, fail).
directory_exists(Folder) :- exists_directory(Folder).
directory_exists(Folder, _) :- exists_directory(Folder).
file_must_exist(File) :- ( exists_file(File) -> true ; existence_error(source_sink, File) ).
directory_must_exist(Folder) :- ( exists_directory(Folder) -> true ; existence_error(directory, Folder) ).

%! file_property(+File, ?Property), file_property(+File, ?Name, ?Value), size_file(+File, -Bytes), time_file(+File, -Seconds)
%  ?- file_property('.', type(directory)), file_property('.', modify_timestamp, Time), time_file('.', Time).
file_property(File, Property) :-
    '$file_status'(File, Size, Time), ( exists_directory(File) -> Type = directory ; Type = regular ),
    member(Property, [type(Type), size(Size), mod_time(Time)]).
file_property(File, Name, Value) :-
    '$file_status'(File, Size, Time), datime(Time, Date),
    member(Name-Value, [size_in_bytes-Size, modify_timestamp-Time, modify_localtime-Date]).
size_file(File, Size) :- '$file_status'(File, Size, _).
time_file(File, Time) :- '$file_status'(File, _, Time).

%! delete_file(+File), delete_file(+File, +Options), delete_directory(+Folder), rename_directory(+Old, +New)
%! A folder is deleted only if it is empty. The option ignore silences errors.
%  ?- delete_file('not there', [ignore]).
delete_file(File) :- '$remove'(File).
delete_file(File, Options) :-
    ( memberchk(ignore, Options) -> catch('$remove'(File), error(existence_error(_, _), _), true) ; '$remove'(File) ).
delete_directory(Folder) :- directory_must_exist(Folder), '$remove'(Folder).
rename_directory(Old, New) :- rename_file(Old, New).

%! current_directory(-Folder), current_directory(-Old, +New): as in SICStus 4, the name ends in a slash.
%  ?- current_directory(Folder), sub_atom(Folder, _, 1, 0, /).
current_directory(Folder) :- working_directory(Bare, Bare), directory_file_path(Bare, '', Folder).
current_directory(Old, New) :- current_directory(Old), working_directory(_, New).

%! file_member_of_directory(+Folder, ?Name, -Path), file_members_of_directory(+Folder, -Pairs), and the same for folders.
%  ?- file_members_of_directory('.', _), directory_members_of_directory('.', _).
file_member_of_directory(Folder, Name, Path) :- entry(Folder, Name, Path), exists_file(Path).
directory_member_of_directory(Folder, Name, Path) :- entry(Folder, Name, Path), exists_directory(Path).
file_members_of_directory(Folder, Pairs) :- findall(Name-Path, file_member_of_directory(Folder, Name, Path), Pairs).
directory_members_of_directory(Folder, Pairs) :- findall(Name-Path, directory_member_of_directory(Folder, Name, Path), Pairs).

entry(Folder, Name, Path) :-
    once('$absolute_names'(Folder, '.', Whole)), directory_files(Whole, [_, _|Names]), member(Name, Names),
    directory_file_path(Whole, Name, Path).

%! file_directory_name(+Path, -Folder), file_base_name(+Path, -Name), directory_file_path(?Folder, ?Name, ?Path),
%! file_name_extension(?Stem, ?Extension, ?Name), is_absolute_file_name(+Path)
%  ?- directory_file_path(Folder, Name, '/a/b.pl'), Folder == '/a', file_name_extension(b, pl, Name), is_absolute_file_name(Folder).
file_directory_name(Path, Folder) :- ( split_last(Path, /, Front, _) -> ( Front == '' -> Folder = (/) ; Folder = Front ) ; Folder = '.' ).
file_base_name(Path, Name) :- ( split_last(Path, /, _, Back) -> Name = Back ; Name = Path ).
directory_file_path(Folder, Name, Path) :-
    (   ( var(Folder) ; var(Name) ) -> file_directory_name(Path, Folder), file_base_name(Path, Name)
    ;   is_absolute_file_name(Name) -> Path = Name
    ;   sub_atom(Folder, _, 1, 0, /) -> atom_concat(Folder, Name, Path)
    ;   atomic_list_concat([Folder, /, Name], Path)
    ).
file_name_extension(Stem, Extension, Name) :-
    (   ( var(Stem) ; var(Extension) )
    ->  (   split_last(Name, '.', Front, Back), \+ sub_atom(Back, _, _, _, /) -> Stem = Front, Extension = Back
        ;   Stem = Name, Extension = ''
        )
    ;   ( ( Extension == '' ; sub_atom(Extension, 0, 1, _, '.') ) -> Ending = Extension ; atom_concat('.', Extension, Ending) ),
        ( sub_atom(Stem, _, _, 0, Ending) -> Name = Stem ; atom_concat(Stem, Ending, Name) )
    ).
is_absolute_file_name(Path) :- atom(Path), ( sub_atom(Path, 0, 1, _, /) ; sub_atom(Path, 1, 2, _, ':/') ), !.

split_last(Atom, Mark, Front, Back) :-
    atomic_list_concat(Parts, Mark, Atom), append(Leading, [Back], Parts), Leading \== [], !, atomic_list_concat(Leading, Mark, Front).

%! mktemp(+Template, -Name), tmpnam(-Name): a name that no file has. It replaces the XXXXXX that ends the template.
%  ?- mktemp(draftXXXXXX, Name), atom_length(Name, 11).
mktemp(Template, Name) :-
    ( atom_concat(Front, 'XXXXXX', Template) -> true ; Front = Template ),
    repeat, random_between(100000, 999999, Number), atom_concat(Front, Number, Free), \+ file_exists(Free), !, Name = Free.
tmpnam(Name) :- ( environ('TMPDIR', Folder) -> true ; Folder = '/tmp' ), directory_file_path(Folder, grm, Front), mktemp(Front, Name).

%! now(-Seconds), datime(-Date), datime(+Seconds, -Date): a date is datime(Year, Month, Day, Hour, Minute, Second), in local time.
%  ?- datime(datime(Year, _, _, _, _, _)), Year > 2000.
now(Seconds) :- get_time(Time), Seconds is floor(Time).
datime(Date) :- now(Seconds), datime(Seconds, Date).
datime(Seconds, Date) :- '$local_time'(Seconds, Date).

%! unix(+Request): Quintus's argv(Arguments), cd(Folder) and access(File, Mode).
%  ?- unix(argv([])).
unix(argv(Arguments)) :- !, current_prolog_flag(argv, Arguments).
unix(cd(Folder)) :- !, working_directory(_, Folder).
unix(access(File, _)) :- !, file_exists(File).
unix(Request) :- permission_error(start, process, Request).
