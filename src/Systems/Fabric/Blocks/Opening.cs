namespace Cityloom.Systems;

/// <summary>Ground that a road has given up, by going or by getting narrower.</summary>
/// <param name="Line">The road's centreline.</param>
/// <param name="Reach">How far to each side its pavements reached before, in metres.</param>
/// <param name="IsRoadGone">Whether the road has gone.</param>
internal readonly record struct Opening(Vec2[] Line, double Reach, bool IsRoadGone);
