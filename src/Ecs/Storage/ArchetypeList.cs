using System.Runtime.InteropServices;

namespace Cityloom.Ecs;

/// <summary>A world's archetypes, in the order in which they were first needed.</summary>
/// <remarks>A world has a few dozen, so a scan finds one as fast as a graph of transitions would, and never allocates.</remarks>
internal sealed class ArchetypeList
{
    private readonly List<Archetype> all = [];

    public IReadOnlyList<Archetype> All => all;

    public Archetype this[int index] => all[index];

    public void CopyFrom(ArchetypeList other)
    {
        Archetype[] copies = [.. other.all.Select(archetype => archetype.Copy())];
        all.Clear();
        all.AddRange(copies);
    }

    /// <summary>The first archetype from a place in the list on that has entities and matches, or null.</summary>
    public Archetype? NextMatch(int from, in QueryDescription description)
    {
        foreach (var archetype in CollectionsMarshal.AsSpan(all)[from..])
        {
            if (description.MayMatch(archetype) && archetype.Count > 0 && description.Matches(archetype))
                return archetype;
        }
        return null;
    }

    public Archetype Exactly(ReadOnlySpan<ComponentType> types)
    {
        for (int i = 1; i < types.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (types[i] == types[j])
                    throw new ArgumentException($"An entity cannot have {types[i]} twice.", nameof(types));
            }
        }
        foreach (var archetype in all)
        {
            if (archetype.Types.Length == types.Length && archetype.CountOf(types) == types.Length)
                return archetype;
        }
        all.Add(new Archetype(all.Count, types.ToArray()));
        return all[^1];
    }

    public Archetype With(Archetype source, ReadOnlySpan<ComponentType> added)
    {
        ulong digest = source.Digest | ComponentType.Digest(added);
        foreach (var archetype in all)
        {
            if (archetype.Digest == digest
                && archetype.Types.Length == source.Types.Length + added.Length
                && archetype.CountOf(added) == added.Length
                && archetype.CountOf(source.Types) == source.Types.Length)
            {
                return archetype;
            }
        }
        return Exactly([.. source.Types, .. added]);
    }

    public Archetype Without(Archetype source, ComponentType removed)
    {
        foreach (var archetype in all)
        {
            if ((archetype.Digest & ~source.Digest) == 0
                && archetype.Types.Length == source.Types.Length - 1
                && !archetype.Has(removed)
                && source.CountOf(archetype.Types) == archetype.Types.Length)
            {
                return archetype;
            }
        }
        return Exactly([.. source.Types.Except([removed])]);
    }
}
