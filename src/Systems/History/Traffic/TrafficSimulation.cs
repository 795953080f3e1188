using System.Numerics;

namespace Cityloom.Systems;

/// <summary>
/// Lets the traffic on each link rise and fall, widens what can be widened, and reroutes the rest (Beneš, section 4.2.8).
/// </summary>
internal sealed class TrafficSimulation(GrowingTown town, MajorRoadBuilder builder)
{
    private const double CapacityPerMetre = 100;

    /// <summary>A link's traffic changes by a random number from 0 to 1 less this, so that it mostly rises.</summary>
    private const double Tendency = 0.3;

    /// <summary>A road is widened by whole lanes, to this many times what it carries.</summary>
    private const double Foresight = 1.25;

    private const double LaneMetres = 3;

    /// <summary>A new route must have at least this much to spare, or it would be full again the next year.</summary>
    private const double LeastSpare = 150;

    /// <summary>A new road is built only if it is shorter than this share of the way over the old ones.</summary>
    private const double Worthwhile = 0.9;

    /// <summary>The city plans one new road in so many years. A link that finds no other route waits for that.</summary>
    private const int PlanningYears = 5;

    /// <summary>The eras' traffic is that of a city like this. It grows with the root of the diameter, and with the neighbours.</summary>
    private const double UsualDiameter = 6000;

    private const double UsualNeighbours = 6;

    private readonly StreetMap map = town.Map;

    public static double CapacityOf(in Street street) => CapacityPerMetre * street.Width;

    public void Flow()
    {
        var (world, links) = (town.World, town.World.Having<Link>());
        double size = Math.Sqrt(town.City.Settings.Diameter / UsualDiameter) * world.Count<Neighbour>() / UsualNeighbours;
        double scale = town.Era.Traffic * size / (0.5 - Tendency) / links.Length;
        double[] changes = Array.ConvertAll(links, entity => world.Get<Link>(entity) is var link && link.RestsUntil > town.Year
            ? 0
            : Math.Max(-link.Traffic, (town.Random.NextDouble() - Tendency) * scale));

        uint congested = FindCongested(changes);
        for (int link = 0; link < links.Length; link++)
        {
            ref var one = ref world.Get<Link>(links[link]);
            if ((congested >> link & 1) == 0)
                one.Traffic += changes[link];
            else
                (changes[link], one) = (0, Rerouted(one, 1u << link, changes[link]));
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

    /// <summary>The links whose traffic would rise on a street that has no room for it.</summary>
    private uint FindCongested(double[] changes)
    {
        uint rising = (uint)changes.Index().Sum(link => link.Item > 0 ? 1L << link.Index : 0), congested = 0;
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

        var (kind, need) = (town.Era.MajorRoads.Draw(town.Random), Math.Max(change, LeastSpare));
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
