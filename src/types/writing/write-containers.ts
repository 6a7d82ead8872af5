import type { None } from "../../data/values/none.js";
import type { ContainerForm, FixedFields, Flat, Nil, WithEntries, WithFields, WithItems } from "../containers.js";
import type { IsSingle, Same } from "../generic.js";
import type { At, DeclaredNames, FieldName, IsWide, Spelt } from "../keys.js";
import type { Write } from "../write.js";

// Wherever a write changes nothing, these give the container's own type back, so that it keeps its name.

/** A written type without the `None` that removes. */
export type Kept<T> = Exclude<T, None>;

type Presence<New> = [New] extends [None] ? "gone" : [Extract<New, None>] extends [never] ? "there" : "maybe";

type IsOptional<Fields, Name extends keyof Fields> = Record<never, 0> extends Pick<Fields, Name> ? true : false;

type Without<Fields, Name> = { [Other in keyof Fields as Other extends Name ? never : Other]: Fields[Other] };

type Replaced<Fields, Name extends PropertyKey, New> = {
  gone: Flat<Without<Fields, Name>>;
  maybe: Flat<Without<Fields, Name> & { [_ in Name]?: Kept<New> }>;
  there: Name extends keyof Fields
    ? { [Other in keyof Fields]: Other extends Name ? New : Fields[Other] }
    : Flat<Fields & { [_ in Name]: New }>;
}[Presence<New>];

/** A Record cannot lose a field. */
type ForKind<T, Old, New> = T extends FixedFields
  ? Kept<New> | ([Extract<New, None>] extends [never] ? never : Old)
  : New;

type WithField<T, Fields, Name extends keyof Fields, Old, New> = string extends keyof Fields
  ? Name extends DeclaredNames<Fields>
    ? WithDeclaredField<T, Fields, Name, Old, New>
    : WithIndexedField<T, Fields, Old, New>
  : number extends keyof Fields
    ? WithIndexedField<T, Fields, Old, New>
    : WithDeclaredField<T, Fields, Name, Old, New>;

type WithIndexedField<T, Fields, Old, New> = [Kept<New>] extends [Old]
  ? T
  : WithFields<T, { [Name in keyof Fields]: Fields[Name] | Exclude<New, None | undefined> }>;

type WithDeclaredField<T, Fields, Name extends keyof Fields, Old, New> =
  Same<New, Old> extends true
    ? T
    : [IsOptional<Fields, Name>, [Kept<New>] extends [never] ? true : Same<Kept<New>, Old>] extends [true, true]
      ? T
      : WithFields<T, Extract<Replaced<Fields, Name, New>, object>>;

type WriteField<T, Fields, Name, Absent, Alone, Old, Rest, V> = [Spelt<Fields, Name>] extends [never]
  ? IsWide<Name> extends true
    ? unknown
    : [Alone, undefined] extends [true, Absent]
      ? Created<T, Fields, Name, Write<undefined, Rest, V>>
      : T
  : WithField<T, Fields, Spelt<Fields, Name> & keyof Fields, Old, ForKind<T, Old, Write<Old, Rest, V>>>;

type Created<T, Fields, Name, New> = [New] extends [None | undefined]
  ? T
  : WithFields<T extends Nil ? object : T, Extract<Replaced<Fields, Name & PropertyKey, New>, object>>;

type WriteMember<T, K, Absent, Alone, Rest, V> =
  ContainerForm<T> extends infer Held
    ? Held extends ["fields", infer Fields, infer Keys]
      ? WriteField<T, Fields, FieldName<K, Keys>, Absent, Alone, At<T, K, Absent>, Rest, V>
      : [Held, K] extends [["leaf"], unknown] | [["sequence", unknown], string]
        ? T
        : T extends readonly [unknown, ...unknown[]]
          ? WriteTuple<T, K, Write<At<T, K, never>, Rest, V>>
          : WriteChildren<T, true, Rest, V>
    : never;

type WriteTuple<T extends readonly unknown[], K, New> = [New] extends [At<T, K, never>]
  ? T
  : [Presence<New>, `${K & number}`] extends ["there", keyof T]
    ? { [Index in keyof T]: Index extends `${K & number}` ? New : T[Index] }
    : WithItems<T, T[number] | Kept<New>>;

type WriteMembers<T, K, Absent, Alone, Rest, V> = T extends unknown ? WriteMember<T, K, Absent, Alone, Rest, V> : never;

/** A write under a key. In a union, the members that lack the key are taken to stay as they are. */
export type WriteKey<T, K, Absent, Rest, V> = [T] extends [Nil]
  ? [Absent] extends [never]
    ? T
    : K extends string | number
      ? IsWide<K> extends true
        ? unknown
        : Created<T, unknown, K, Write<undefined, Rest, V>>
      : unknown
  : WriteMembers<T, K, Absent, IsSingle<NonNullable<T>>, Rest, V>;

type NewChild<Old, Some, Rest, V> = Some extends true ? Write<Old, Rest, V> | Old : Write<Old, Rest, V>;

/** Whether items or a dictionary's values keep their type. Removing some of them changes nothing. */
type Unchanged<Old, New> = [Kept<New>] extends [never] ? true : Same<Kept<New>, Old>;

type NewFields<T, Fields, Some, Rest, V> = Fields extends unknown
  ? {
      [Name in keyof Fields]: ForKind<T, Required<Fields>[Name], NewChild<Required<Fields>[Name], Some, Rest, V>>;
    }
  : never;

type WithPresence<New, Wanted> = {
  [Name in keyof New as (IsWide<Name> extends true ? "there" : Presence<Required<New>[Name]>) extends Wanted
    ? Name
    : never]: Kept<New[Name]>;
};

type Settled<New> = Flat<WithPresence<New, "there"> & Partial<WithPresence<New, "maybe">>>;

type ChangedFields<Fields, New> = {
  [Name in keyof Fields]-?: IsWide<Name> extends true
    ? Unchanged<Fields[Name], New[Name & keyof New]>
    : Same<Required<New>[Name & keyof New], Required<Fields>[Name]>;
}[keyof Fields];

/**
 * A write to every child, or to only `Some`. `lazily` skips the test for whether anything changed,
 * which a recursive type would never get to the end of. `inside` is lazier still, for a write that removes no child.
 */
export type WriteChildren<T, Some, Rest, V, How = "eagerly"> = T extends unknown
  ? ContainerForm<T> extends ["fields", infer Fields, unknown]
    ? How extends "eagerly"
      ? false extends ChangedFields<Fields, NewFields<T, Fields, Some, Rest, V>>
        ? WithFields<T, Settled<NewFields<T, Fields, Some, Rest, V>>>
        : T
      : How extends "inside"
        ? WithFields<T, NewFields<T, Fields, Some, Rest, V>>
        : WithFields<T, Settled<NewFields<T, Fields, Some, Rest, V>>>
    : ContainerForm<T> extends ["sequence" | "set", infer Item]
      ? [How, T] extends ["lazily" | "inside", readonly unknown[]]
        ? Kept<NewChild<Item, Some, Rest, V>>[]
        : T extends readonly [unknown, ...unknown[]]
          ? WriteWholeTuple<T, { [Index in keyof T]: NewChild<T[Index], Some, Rest, V> }>
          : Unchanged<Item, NewChild<Item, Some, Rest, V>> extends true
            ? T
            : WithItems<T, Kept<NewChild<Item, Some, Rest, V>>>
      : ContainerForm<T> extends ["dictionary", infer K, infer Value]
        ? Unchanged<Value, NewChild<Value, Some, Rest, V>> extends true
          ? T
          : WithEntries<T, K, Kept<NewChild<Value, Some, Rest, V>>>
        : T
  : never;

/** A tuple that may lose an item is an array. */
type WriteWholeTuple<T extends readonly unknown[], New extends readonly unknown[]> =
  Same<New, T> extends true ? T : [Extract<New[number], None>] extends [never] ? New : WithItems<T, Kept<New[number]>>;
