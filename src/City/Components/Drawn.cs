namespace Cityloom.City;

/// <summary>Marks a road, a district, a lot or ground that was edited between two stages of a method. The later stages keep it.</summary>
[Stored("drawn")]
internal record struct Drawn;
