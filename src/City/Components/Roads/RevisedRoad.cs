namespace Cityloom.City;

/// <summary>A road that was changed or removed between two stages. If a later stage draws it again, the edit is made again.</summary>
/// <param name="Line">Its centreline.</param>
/// <param name="Rank">Its new rank.</param>
/// <param name="Width">Its new width, in metres.</param>
/// <param name="IsRemoved">Whether it was removed.</param>
[Stored("revised-road")]
internal record struct RevisedRoad(Vec2[] Line, RoadClass Rank, float Width, bool IsRemoved);
