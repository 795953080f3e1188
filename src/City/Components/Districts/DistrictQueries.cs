using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>The districts at each point of their lives.</summary>
internal static class DistrictQueries
{
    public static readonly QueryDescription Waiting = new QueryDescription().WithAll<District>().WithNone<Placement, LeftOut>();

    /// <summary>Those that have had their turn: placed, or left out.</summary>
    public static readonly QueryDescription Decided = new QueryDescription().WithAll<District>().WithAny<Placement, LeftOut>();

    public static readonly QueryDescription Placed = new QueryDescription().WithAll<District, Position, Placement>();

    public static readonly QueryDescription Shaped = new QueryDescription().WithAll<District, Shape>();
}
