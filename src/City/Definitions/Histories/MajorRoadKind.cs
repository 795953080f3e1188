namespace Cityloom.City;

/// <summary>How a road came to carry traffic between a city's neighbours (Beneš, section 4.2.7).</summary>
public enum MajorRoadKind : byte
{
    /// <summary>It joined the neighbours before the city grew, or the city had it already.</summary>
    Regional,

    /// <summary>It goes round the town.</summary>
    Bypass,

    /// <summary>It follows the town's streets.</summary>
    City,

    /// <summary>It follows the town's streets, with few turns.</summary>
    SmoothCity,

    /// <summary>It was cut through the town.</summary>
    Rebuilding,
}
