namespace Cityloom.City;

/// <summary>The rings of a city, from the inside out (Groenewegen's figure 5.8, with the core divided).</summary>
public enum CityArea : byte
{
    /// <summary>The one candidate nearest the centre.</summary>
    Centre,

    /// <summary>The innermost fifth of the core.</summary>
    InnerCore,

    /// <summary>The next two fifths of the core.</summary>
    MiddleCore,

    /// <summary>The outermost two fifths of the core.</summary>
    OuterCore,

    /// <summary>The first third of the way from the core to the outline.</summary>
    Fringe,

    /// <summary>The second third.</summary>
    Suburb,

    /// <summary>The last third.</summary>
    Exurb,
}

/// <summary>Where a place lies with respect to rivers.</summary>
public enum RiverZone : byte
{
    /// <summary>Away from every river.</summary>
    Far,

    /// <summary>Near a river.</summary>
    Riverbank,

    /// <summary>In the water.</summary>
    InRiver,
}

/// <summary>Where a place lies with respect to highways.</summary>
public enum HighwayZone : byte
{
    /// <summary>Away from every highway.</summary>
    Far,

    /// <summary>Near a highway.</summary>
    Close,

    /// <summary>On a highway.</summary>
    OnRoad,
}
