namespace Cityloom.City;

/// <summary>Where an edit took a lot away, so that growth can tell cleared land from a gap that the city always had.</summary>
/// <param name="Corners">The lot's outline.</param>
/// <param name="Year">When it went.</param>
[Stored("cleared-land")]
internal record struct ClearedLand(Vec2[] Corners, int Year);
