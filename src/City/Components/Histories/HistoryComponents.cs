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

/// <summary>Marks a road that carries traffic between the city's neighbours.</summary>
/// <param name="Kind">How it came to.</param>
/// <param name="Traffic">What it carries.</param>
/// <param name="Capacity">What it can carry: 100 for each metre of its width.</param>
[Stored("major-road")]
public record struct MajorRoad(MajorRoadKind Kind, int Traffic, int Capacity);

/// <summary>What a history knows of a block beyond its year.</summary>
/// <param name="Use">The use that scoring gave its ground.</param>
/// <param name="IsFinal">Whether it is closed, and no crossing on it can still grow a street.</param>
[Stored("grown-block")]
public record struct GrownBlock(UseId Use, bool IsFinal);
