namespace Cityloom.City;

/// <summary>The ranks of roads, from the highest.</summary>
public enum RoadClass : byte
{
    /// <summary>A ring or radial highway.</summary>
    Highway,

    /// <summary>A primary street.</summary>
    Arterial,

    /// <summary>A street that gathers local traffic.</summary>
    Collector,

    /// <summary>A street that serves its own lots.</summary>
    Local,
}
