namespace Cityloom.Agents;

/// <summary>What a parcel is used for. No developer takes an inherited lot of any other use.</summary>
internal enum Use : byte
{
    Residential,
    Commercial,
    Industrial,
    Park,
    Other,
}

internal enum Paving : byte
{
    None,
    Tertiary,
    Primary,

    /// <summary>An inherited highway, which nothing fronts and no tertiary road joins.</summary>
    Highway,
}

internal enum RoadTrade : byte
{
    Extender,
    Connector,
    Primary,
}

/// <summary>A square of 12 m. The road patches form a graph: each has a point of the centreline, and links to its neighbours.</summary>
/// <param name="Parcel">Its parcel's id, or 0.</param>
/// <param name="Road">The highest rank of road on it.</param>
/// <param name="Links">A bit for each of the eight neighbours that a road leads to, anticlockwise from east.</param>
/// <param name="PrimaryLinks">Those of them that are primary.</param>
/// <param name="InheritedLinks">Those that the city had before.</param>
/// <param name="RoadEast">From its centre to the centreline, in centimetres.</param>
/// <param name="RoadNorth">Likewise.</param>
/// <param name="RoadYear">When its road was built.</param>
/// <param name="IsHub">Whether building may start around it with no neighbours: at the first crossroads, or at the end of a bridge.</param>
/// <param name="IsScrap">Whether it has proved too small a remnant for any parcel.</param>
/// <param name="IsCleared">Whether an inherited lot on it has been pulled down.</param>
/// <param name="StandingLinks">The agents' own links that were published, and stand because another system has built on that.</param>
[Stored("agents.patch")]
internal record struct Patch(
    int Parcel, Paving Road, byte Links, byte PrimaryLinks, byte InheritedLinks, short RoadEast, short RoadNorth, int RoadYear,
    bool IsHub, bool IsScrap, bool IsCleared, byte StandingLinks)
{
    /// <summary>The links that are roads of the city for good.</summary>
    public readonly int LinksInCity => InheritedLinks | StandingLinks;
}

/// <summary>A property of several patches; its entity also has a <see cref="Position"/>.</summary>
/// <param name="Id">From 1.</param>
/// <param name="Use">Its use.</param>
/// <param name="Population">The people who live or work on it.</param>
/// <param name="Year">When it got its use.</param>
/// <param name="Patches">Its patches, the one on the road first.</param>
/// <param name="Lot">The lot that it stands for, if the city had it before.</param>
/// <param name="Value">Its worth to its use when it was last assessed.</param>
/// <param name="Assessed">The mean of each <see cref="Trait"/> over it then, of which the city's means are made.</param>
[Stored("agents.parcel")]
internal record struct Parcel(int Id, Use Use, int Population, int Year, int[] Patches, LotId? Lot, float Value, float[] Assessed)
{
    public readonly double Density => (double)Population / Patches.Length;
}

/// <summary>The lots that were published for the parcels, so that the agents can tell what others have done to them.</summary>
[Stored("agents.ledger")]
internal record struct Ledger(PublishedLot[] Lots);

/// <summary>A lot as it was published.</summary>
/// <param name="Id">The lot.</param>
/// <param name="Parcel">The parcel that it was cut for.</param>
/// <param name="Use">Its use.</param>
/// <param name="Population">Its residents.</param>
/// <param name="Belt">The way in which it was built.</param>
/// <param name="Tallness">How tall it was built, from 0 to 1.</param>
internal record struct PublishedLot(LotId Id, int Parcel, UseId Use, int Population, Belt Belt, float Tallness);

/// <summary>An agent that builds for one use; its entity also has a <see cref="Position"/>.</summary>
/// <param name="Number">Its turn.</param>
/// <param name="Use">What it builds.</param>
/// <param name="Patch">Where it is.</param>
/// <param name="Seen">The empty sites that it keeps in mind: the paper's devPatches.</param>
/// <param name="Idle">The years since it last built or moved far.</param>
[Stored("agents.property-developer")]
internal record struct PropertyDeveloper(int Number, Use Use, int Patch, int[] Seen, int Idle) : IDeveloper;

/// <summary>An agent that builds roads; its entity also has a <see cref="Position"/>.</summary>
/// <param name="Number">Its turn.</param>
/// <param name="Trade">The kind of road.</param>
/// <param name="Patch">Where it is.</param>
/// <param name="Heading">Where it is going.</param>
/// <param name="Idle">The years since it last built or moved far.</param>
[Stored("agents.road-developer")]
internal record struct RoadDeveloper(int Number, RoadTrade Trade, int Patch, Vec2 Heading, int Idle) : IDeveloper;

/// <summary>The town as a whole; its entity also has the patches' <see cref="CellGrid"/>.</summary>
/// <param name="Centre">The patch on which it was founded.</param>
/// <param name="Parcels">The parcels ever made.</param>
/// <param name="MostDeveloped">The most patches of the land that counts that its parcels have had.</param>
/// <param name="Stalled">The years since that rose.</param>
[Stored("agents.town")]
internal record struct TownRecord(int Centre, int Parcels, int MostDeveloped, int Stalled);
