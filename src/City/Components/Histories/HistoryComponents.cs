namespace Cityloom.City;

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
