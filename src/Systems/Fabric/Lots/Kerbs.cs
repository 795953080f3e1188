namespace Cityloom.Systems;

/// <summary>Finds the road, if any, that a side of a block lies along.</summary>
internal static class Kerbs
{
    /// <summary>A corner of a pavement lies up to this many metres farther from the kerb than its sides.</summary>
    private const double Slack = 1.2;

    /// <summary>A side this short may face a road's end, and need not run beside it.</summary>
    private const double EndMetres = 16;

    /// <summary>The cosine of the angle, 37 degrees, by which a side's road may lie away from straight before it.</summary>
    private const double LeastFacing = 0.8;

    /// <summary>Whether a lot's outline comes up to any road's pavement.</summary>
    public static bool IsOnAStreet(this RoadIndex roads, Vec2[] lot)
    {
        foreach (int number in roads.Around(Bounds.Of(lot).Grown(roads.WidestReach + 2 * Slack)))
        {
            ref readonly var road = ref roads.Pieces[number];
            for (int i = 0; i < lot.Length && !road.IsGone; i++)
            {
                if (Polyline.DistanceBetween(lot[i], lot[(i + 1) % lot.Length], road.From, road.To) < road.Reach + 2 * Slack)
                    return true;
            }
        }
        return false;
    }

    /// <param name="roads">The roads.</param>
    /// <param name="from">The start of a side that has its block on the left.</param>
    /// <param name="to">Its end.</param>
    public static RoadClass? RankBeside(this RoadIndex roads, Vec2 from, Vec2 to)
    {
        var middle = from.Toward(to, 0.5);
        var along = (to - from).Unit;
        bool isShort = (to - from).LengthSquared < EndMetres * EndMetres;
        var pieces = roads.Pieces;
        foreach (int number in roads.Along(middle, middle - along.Left * (roads.WidestReach + Slack)))
        {
            ref readonly var road = ref pieces[number];
            double reach = road.Reach + Slack;
            if (!road.Bounds.Overlaps(Bounds.Around(middle, reach)) || road.IsGone)
                continue;
            var toRoad = road.NearestTo(middle) - middle;
            bool isBefore = toRoad.LengthSquared < reach * reach && along.Cross(toRoad) < -LeastFacing * toRoad.Length;
            if (isBefore && (isShort || Math.Abs((road.To - road.From).Unit.Cross(to - from)) < Slack))
                return road.Rank;
        }
        return null;
    }
}
