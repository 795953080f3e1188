using System.Numerics;

namespace Cityloom.Systems;

/// <summary>
/// Lets the traffic on each link rise and fall, widens what can be widened, and reroutes the rest (Beneš, section 4.2.8).
/// </summary>
internal sealed class TrafficSimulation(GrowingTown town, MajorRoadBuilder builder)
{
    /// <summary>The traffic that a metre of a road's width carries, in the unit of the eras' traffic.</summary>
    private const double CapacityPerMetre = 100;

    /// <summary>
    /// What is taken from a random number from 0 to 1 to give a link's change. From 0 to below 0.5, so that traffic mostly rises.
    /// </summary>
    private const double Tendency = 0.3;

    /// <summary>A road is widened by whole lanes, to this many times what it carries. From 1 to 2.</summary>
    private const double Foresight = 1.25;

    /// <summary>The width of a lane, in metres. From 2.5 to 4.</summary>
    private const double LaneMetres = 3;

    /// <summary>The least spare capacity of a new route, so that it is not full again the next year. From 50 to 500.</summary>
    private const double LeastSpare = 150;

    /// <summary>A new road is built only if it is shorter than this share of the way over the old ones. From 0.5 to 1.</summary>
    private const double Worthwhile = 0.9;

    /// <summary>The least time between two new roads, in years. A link that finds no other route waits. From 1 to 20.</summary>
    private const int PlanningYears = 5;

    /// <summary>The diameter that the eras' traffic is stated for, in metres. Traffic grows with the root of the diameter.</summary>
    private const double UsualDiameter = 6000;

    /// <summary>The number of neighbours that it is stated for. Traffic grows in proportion to them.</summary>
    private const double UsualNeighbours = 6;

    private readonly StreetMap map = town.Map;

    public static double CapacityOf(in Street street) => CapacityPerMetre * street.Width;

    public void Flow()
    {
        var world = town.World;
        var links = town.World.Having<Link>();
        double size = Math.Sqrt(town.City.Settings.Diameter / UsualDiameter) * world.Count<Neighbour>() / UsualNeighbours;
        double scale = town.Era.Traffic * size / (0.5 - Tendency) / links.Length;
        double[] changes = Array.ConvertAll(links, entity => DrawChange(world.Get<Link>(entity), scale));

        uint congested = FindCongested(changes);
        for (int link = 0; link < links.Length; link++)
        {
            ref var one = ref world.Get<Link>(links[link]);
            if ((congested >> link & 1) == 0)
            {
                one.Traffic += changes[link];
                continue;
            }

            one = Rerouted(one, 1u << link, changes[link]);
            changes[link] = 0;
        }

        foreach (HalfEdge edge in map.MajorEdges)
            Load(ref map.StreetOn(edge), changes);
    }

    private static double SumOf(uint links, double[] changes)
    {
        double sum = 0;
        for (; links != 0; links &= links - 1)
            sum += changes[BitOperations.TrailingZeroCount(links)];
        return sum;
    }

    /// <summary>This year's change in a link's traffic. A link that waits for a new road has none.</summary>
    private double DrawChange(in Link link, double scale) =>
        link.RestsUntil > town.Year ? 0 : Math.Max(-link.Traffic, (town.Random.NextDouble() - Tendency) * scale);

    /// <summary>The links whose traffic would rise on a street that has no room for it.</summary>
    private uint FindCongested(double[] changes)
    {
        uint rising = (uint)changes.Index().Sum(link => link.Item > 0 ? 1L << link.Index : 0);
        uint congested = 0;
        foreach (HalfEdge edge in map.MajorEdges)
        {
            ref var street = ref map.StreetOn(edge);
            if ((street.Links & rising & ~congested) != 0 && street.Traffic + SumOf(street.Links & rising, changes) > CapacityOf(street)
                && !town.Faces.IsRebuildable(edge))
            {
                congested |= street.Links & rising;
            }
        }

        return congested;
    }

    private void Load(ref Street street, double[] changes)
    {
        double change = SumOf(street.Links, changes);
        street.Traffic = Math.Max(0, street.Traffic + change);
        if (change <= 0 || street.Traffic <= CapacityOf(street))
            return;
        double lanes = Math.Ceiling((Foresight * street.Traffic / CapacityPerMetre - street.Width) / LaneMetres);
        double widest = Math.Max(street.Width, town.City.Model.Roads.WidthOf(RoadClass.Highway));
        street.Width = (float)Math.Min(street.Width + lanes * LaneMetres, widest);
    }

    /// <summary>
    /// The old route keeps the traffic that it has. What comes on top takes a new road, or the old ones if that is no longer.
    /// </summary>
    private Link Rerouted(Link link, uint bit, double change)
    {
        static double LengthOf(List<Waypoint>? route) =>
            route is null ? double.MaxValue : Polyline.Length([.. route.Select(one => one.Point)]);

        var kind = town.Era.MajorRoads.Draw(town.Random);
        double need = Math.Max(change, LeastSpare);
        var from = new Vertex(link.From);
        var to = new Vertex(link.To);
        var route = builder.Find(from, to, kind: null, need);
        if (town.Year >= town.Record.NextRoad)
        {
            town.Record.NextRoad = town.Year + PlanningYears;
            double longest = Worthwhile * LengthOf(route);
            route = builder.Find(from, to, kind, need, longest) is { } fresh && LengthOf(fresh) < longest ? fresh : route;
        }

        if (route is null)
            return link with { RestsUntil = town.Record.NextRoad };
        foreach (HalfEdge edge in map.MajorEdges)
            map.StreetOn(edge).Links &= ~bit;
        builder.Lay(route, kind, bit);
        return link with { Traffic = 0 };
    }
}
