namespace Cityloom.City;

/// <summary>The three rings in which a use is built differently.</summary>
public enum Belt : byte
{
    /// <summary>The densest: the old town, or the business district.</summary>
    Core,

    /// <summary>The inner city.</summary>
    Inner,

    /// <summary>The loosest.</summary>
    Outskirts,
}

/// <summary>How the districts of one use are built up.</summary>
/// <param name="Streets">The pattern in the inner city and on the outskirts; the core has its own.</param>
/// <param name="Lots">The kinds of lot in each <see cref="Belt"/>, of which each block takes one.</param>
/// <param name="Landmark">A lot that each district has once.</param>
/// <param name="Mix">The other uses within a district.</param>
internal sealed record Fabric(StreetPattern[] Streets, Odds<LotKind>[] Lots, LotKind? Landmark, UseMix Mix)
{
    /// <summary>The kind of lot that a number from 0 to 1 picks.</summary>
    public LotKind KindIn(Belt belt, double draw) => Lots[(int)belt].Pick(draw) ?? Lots[(int)belt].Entries[^1].Thing;
}

/// <summary>The other uses that some lots of a district take.</summary>
/// <param name="Block">For a whole small block, such as a park.</param>
/// <param name="Arterial">For a lot on an arterial.</param>
/// <param name="Corner">For a lot on a corner.</param>
/// <param name="Any">For any other lot.</param>
internal sealed record UseMix(Odds<LandUse> Block, Odds<LandUse> Arterial, Odds<LandUse> Corner, Odds<LandUse> Any);

/// <summary>Some things with the chance of each, which add up to one at most.</summary>
internal readonly record struct Odds<T>((T Thing, double Chance)[] Entries) where T : class
{
    /// <summary>The thing that a number from 0 to 1 picks, or null with the chance that is left.</summary>
    public T? Pick(double draw)
    {
        foreach (var (thing, chance) in Entries)
        {
            if ((draw -= chance) < 0)
                return thing;
        }
        return null;
    }
}
