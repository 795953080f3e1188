namespace Cityloom.Systems;

/// <summary>Checks that the roads are one planar network, with a junction at each end, and on bridges over water.</summary>
internal static class RoadFaults
{
    /// <summary>Centrelines that come within so many metres meet. On the lattice, those that do not are much farther apart.</summary>
    private const double Meeting = 1e-9;

    public static IEnumerable<string> Of(CityLayout city, RoadIndex index, OpenWater water)
    {
        var roads = city.World.All<Road, Centreline>();
        foreach (var (road, line) in roads)
        {
            if (!(road.Width > 0 && float.IsFinite(road.Width)) || !Enum.IsDefined(road.Class))
                yield return $"Road {road.Id} has no valid width or rank.";
            if (!road.IsBridge && water.IsUnder(line.Points))
                yield return $"Road {road.Id} runs through water, and is no bridge.";
        }
        foreach (string fault in Ends(city.World, roads).Concat(Crossings(city.World, index).Distinct()))
            yield return fault;

        // A method's stages link their roads at the end.
        if (city.AwaitsLots)
            yield break;
        foreach (int id in SeparateParts(roads))
            yield return $"Road {id} is in a part of the network that is cut off from the rest.";
    }

    private static IEnumerable<string> Ends(World world, List<(Road Road, Centreline Line)> roads)
    {
        var places = world.All<Junction, Position>().ToDictionary(one => one.Item1.Id, one => one.Item2.Point);
        var used = new HashSet<JunctionId>();
        foreach (var (road, line) in roads)
        {
            foreach (var (id, end) in new[] { (road.From, line.Points[0]), (road.To, line.Points[^1]) })
            {
                used.Add(id);
                if (!places.TryGetValue(id, out var place) || place != end)
                    yield return $"Road {road.Id} does not end at its junction {id.Value}.";
            }
        }

        var byPlace = new Dictionary<Vec2, JunctionId>();
        foreach (var (id, place) in places)
        {
            if (!used.Contains(id))
                yield return $"Junction {id.Value} has no road.";
            if (!byPlace.TryAdd(place, id))
                yield return $"Junctions {byPlace[place].Value} and {id.Value} lie at one place.";
        }
    }

    private static IEnumerable<string> Crossings(World world, RoadIndex index)
    {
        int IdOf(int piece) => world.Get<Road>(index.Lines[index.Pieces[piece].Line].Source.Entity!.Value).Id;
        for (int one = 0; one < index.Pieces.Length; one++)
        {
            foreach (int other in index.Within(index.Pieces[one].Bounds))
            {
                if (other > one && MeetWrongly(index, one, other))
                    yield return $"Roads {IdOf(one)} and {IdOf(other)} meet with no junction.";
            }
        }
    }

    /// <summary>Two pieces may share only a bend of their road, or an end of both their roads.</summary>
    private static bool MeetWrongly(RoadIndex index, int one, int other)
    {
        var first = index.Pieces[one];
        var second = index.Pieces[other];
        if (Polyline.DistanceBetween(first.From, first.To, second.From, second.To) > Meeting)
            return false;
        var shared = first.From == second.From || first.From == second.To ? first.From : first.To;
        if (shared != second.From && shared != second.To)
            return true;

        bool IsEndOf(RoadPiece piece) => index.Lines[piece.Line].Points[0] == shared || index.Lines[piece.Line].Points[^1] == shared;
        bool RunsAlong(RoadPiece piece, RoadPiece along) =>
            Polyline.DistanceToSegment(piece.From == shared ? piece.To : piece.From, along.From, along.To) <= Meeting;
        bool isBend = first.Line == second.Line && other == one + 1;
        return !(isBend || (IsEndOf(first) && IsEndOf(second))) || RunsAlong(first, second) || RunsAlong(second, first);
    }

    /// <summary>The lowest id in each part but the largest.</summary>
    private static IEnumerable<int> SeparateParts(List<(Road Road, Centreline Line)> roads)
    {
        var parts = new DisjointSets(roads.Count);
        var firstAt = new Dictionary<JunctionId, int>();
        foreach (var (number, (road, _)) in roads.Index())
        {
            foreach (var junction in new[] { road.From, road.To })
            {
                if (!firstAt.TryAdd(junction, number))
                    parts.Join(firstAt[junction], number);
            }
        }
        return Enumerable.Range(0, roads.Count).GroupBy(parts.Find, number => roads[number].Road.Id)
            .OrderByDescending(part => part.Count()).Skip(1).Select(part => part.Min());
    }
}
