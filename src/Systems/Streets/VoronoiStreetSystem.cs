namespace Cityloom.Systems;

/// <summary>Makes a primary street of every district edge, and joins them with the highways into one network.</summary>
internal sealed class VoronoiStreetSystem(CityLayout city) : CitySystem(city)
{
    /// <summary>A road's end is on the ring if it is this near to one of the ring's corners, in metres, from 0.1 to 5.</summary>
    private const double OnRingMetres = 1;

    /// <summary>The size of a cell in the index of the ring's corners, in metres. The streets do not depend on it.</summary>
    private const double IndexCellMetres = 100;

    public override void Update(in int step)
    {
        var districts = World.All<District, Shape>();
        List<Vec2[]> rings = [.. districts.SelectMany(district => district.Item2.Rings)];
        var network = RoadNetwork.Of(City, rings.Sum(ring => ring.Length) * 2 / 3);

        // Rings keep their district on the left, and the limits keep the city on theirs. So every edge runs once each way,
        // in two districts or in one district and the reversed limits, and it is enough to take those that run one way.
        foreach (var ring in rings.Concat(City.Ground!.Value.Rings.Select(ring => ring.Reverse().ToArray())))
        {
            for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
            {
                if ((ring[previous].X, ring[previous].Y).CompareTo((ring[i].X, ring[i].Y)) < 0)
                    network.Add([ring[previous], ring[i]], RoadClass.Arterial);
            }
        }

        foreach (var bridge in StreetBridges.Choose(network, City))
            network.Add(bridge, RoadClass.Arterial);
        foreach (var link in MissingLinks.Find(network.Graph))
            network.Add(link, RoadClass.Arterial);
        network.Commit();
        for (var stubs = RingStubs(); stubs.Length > 0; stubs = RingStubs())
            RoadNetwork.Of(City, moreSegments: 0, road => !stubs.Contains(road)).Commit();
    }

    /// <summary>The roads by which a broken ring runs on beyond the last district, and leads nowhere.</summary>
    private Entity[] RingStubs()
    {
        var ring = new PointIndex(World.First<CoreBoundary>()!.Value.Ring, IndexCellMetres);
        var arms = World.All<Road>().SelectMany(road => new[] { road.From, road.To }).CountBy(junction => junction).ToDictionary();
        bool IsLoose(JunctionId junction, Vec2 place) => arms[junction] == 1 && ring.AnyWithin(place, OnRingMetres);
        bool IsStub(Road road, Vec2[] line) =>
            road.Class == RoadClass.Highway && (IsLoose(road.From, line[0]) || IsLoose(road.To, line[^1]));
        var undrawn = World.GetEntities(new QueryDescription().WithAll<Road>().WithNone<Drawn>());
        return Array.FindAll(undrawn, road => IsStub(World.Get<Road>(road), World.Get<Centreline>(road).Points));
    }
}
