namespace Cityloom.Systems;

/// <summary>
/// A term added to how well a place suits a land use; the model's own run to about 100. Negative infinity rules the place out.
/// </summary>
/// <remarks>It is asked once for each use and candidate, when the first district of that use is placed.</remarks>
public delegate double SuitabilityTerm(CityLayout city, LandUse use, Vec2 place);
