using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Joins each neighbour to the one opposite by way of the centre, and links every pair of them (Beneš, section 4.2.4).</summary>
internal sealed class RegionalRoads(GrowingTown town, MajorRoadBuilder builder)
{
    /// <summary>A neighbour whose road would start this near the end of an older road takes that one, in metres. From 50 to 300.</summary>
    private const double SameEntry = 150;

    /// <summary>An entry this near a road starts on it, in metres. From 10 to 60.</summary>
    private const double EntrySnap = 30;

    /// <summary>An entry on a road takes a vertex that is this near, in metres. From 5 to 20.</summary>
    private const double VertexSnap = 10;

    /// <summary>An entry this near the water is a harbour, and so a nucleus, in steps of the path finder. From 1 to 5.</summary>
    private const double HarbourSteps = 3;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;

    public void Lay(NeighbourChoice choice)
    {
        var land = new Hinterland(town, builder.Finder);
        Vertex[] inherited = [.. plan.Vertices];
        Vertex[] inTown = Array.FindAll(inherited, vertex => town.Ground.IsOpen(plan.Point(vertex)));
        Vertex centre = inTown.Length == 0 ? map.AddPoint(land.Centre) : inTown.MinBy(vertex => plan.Point(vertex).DistanceTo(land.Centre));
        town.Record = town.Record with
        {
            Centre = centre.Index,
            WholeArea = Math.Max(land.Area, town.Cover.Area),
            Neighbours = $"{choice}",
        };
        town.Frontier.AddNucleus(plan.Point(centre), handicap: 0);

        var entries = new List<Vertex>();
        Vertex[] exits = Array.FindAll(inherited, vertex => plan.StreetsAt(vertex) == 1 && land.IsOnEdge(plan.Point(vertex)));
        JoinAll(choice.Bearings is [_, ..] ? choice.Bearings : land.Spread(CountOf(choice, exits), town.Random));

        // A town cannot start with no road, even if every bearing that was asked for is barred.
        if (plan.StreetsAt(centre) == 0)
            JoinAll(land.Spread(NeighbourChoice.Fewest, town.Random));
        foreach (Vertex exit in choice.Count is null ? exits : [])
            Join(Hinterland.BearingOf(plan.Point(exit) - plan.Point(centre)), exit);
        if (plan.StreetsAt(centre) == 0)
            throw new InputException(
                $"{town.City.Settings.Terrain}: no road finds room at this site. Move it with --center, or raise --diameter.");
        NoteMissing(choice, land);

        foreach (var (i, one) in entries.Index())
        {
            foreach (Vertex other in entries.Take(i))
            {
                if (builder.Find(one, other, kind: null, need: 0) is { } route)
                    builder.Lay(route, MajorRoadKind.Regional, 1u << town.World.Count<Link>());
                town.World.Create(new Link(one.Index, other.Index, Traffic: 0, RestsUntil: 0));
            }
        }

        void JoinAll(double[] bearings)
        {
            foreach (double bearing in Opposed(bearings))
            {
                if (land.EntryToward(bearing) is { } place)
                    Join(bearing, EntryAt(place, exits));
            }
        }

        void Join(double bearing, Vertex entry)
        {
            if (entry == centre || entries.Count == NeighbourChoice.Most || entries.Contains(entry)
                || builder.Find(entry, centre, MajorRoadKind.Regional, need: 0) is not { } route)
            {
                return;
            }

            builder.Lay(route, MajorRoadKind.Regional, link: 0);
            entries.Add(entry);
            town.World.Create(new Neighbour(bearing, entry.Index));
            if (!land.IsOnEdge(plan.Point(entry)) && town.Ground.ShoreAt(plan.Point(entry)) < HarbourSteps * builder.Finder.Step)
                builder.AddNucleus(entry);
        }
    }

    /// <summary>Each bearing, followed by the one about opposite.</summary>
    private static IEnumerable<double> Opposed(double[] bearings) =>
        Enumerable.Range(0, bearings.Length).Select(i => bearings[i / 2 + i % 2 * ((bearings.Length + 1) / 2)]);

    private void NoteMissing(NeighbourChoice choice, Hinterland land)
    {
        const string Subject = "neighbours";
        var reached = town.World.All<Neighbour>().ConvertAll(neighbour => neighbour.Bearing);
        int asked = choice.Count ?? NeighbourChoice.Fewest;
        if (land.IsClosed)
        {
            town.City.Note(
                Subject,
                "No road can reach the map's edge or a harbour, because water or steep ground closes the site in. "
                + "The roads to the neighbours end where they are stopped. Move the site to give them a way out.");
        }
        else if (reached.Count < asked || choice.Bearings.Except(reached).Any())
        {
            string missing = string.Join(", ", choice.Bearings.Except(reached).Select(bearing => Invariant($"{bearing}°")));
            int count = choice.Bearings is [] ? reached.Count : choice.Bearings.Intersect(reached).Count();
            town.City.Note(
                Subject,
                Invariant($"Roads lead to {count} of the {asked} neighbours, because {HighwayNotes.NoWayOut}")
                + (missing == "" ? "" : $" toward {missing}") + ". Change --neighbours, or move the site.");
        }
    }

    /// <summary>Few neighbours make few radial roads, so a generated number leans to the middle of its range.</summary>
    private int CountOf(NeighbourChoice choice, Vertex[] exits)
    {
        if (choice.Count is { } count)
            return count;

        // Two dice, which together span the range.
        const int Span = NeighbourChoice.Most - NeighbourChoice.Fewest;
        int more = town.Random.Below(Span / 2 + 1) + town.Random.Below(Span - Span / 2 + 1);
        return NeighbourChoice.Fewest + Math.Max(0, more - exits.Length);
    }

    private Vertex EntryAt(Vec2 place, Vertex[] exits)
    {
        foreach (Vertex exit in exits.Where(exit => plan.Point(exit).DistanceTo(place) < SameEntry))
            return exit;
        return plan.Nearest(place, EntrySnap) is { } spot ? plan.VertexAt(spot, VertexSnap) : map.AddPoint(place);
    }
}
