namespace Cityloom.Systems;

/// <summary>Lets a history take up whatever city there is, by making crossings and streets of its roads.</summary>
internal static class Inheritance
{
    /// <summary>A crossing may grow if there is open country at this distance, in metres. From 80 to 300.</summary>
    private const double EdgeMetres = 160;

    public static void Take(GrowthStep step)
    {
        var world = step.City.World;
        world.DestroyAll<Chronicle>();
        world.DestroyAll<Crossing>();
        world.DestroyAll<Street>();
        world.DestroyAll<Neighbour>();
        world.DestroyAll<Link>();
        world.DestroyAll<Nucleus>();
        world.DestroyAll<QuarterPlan>();
        world.DestroyAll<InheritedGround>();
        world.Create(new Chronicle { FirstYear = step.Year });

        var numbers = new Dictionary<Vec2, int>();
        int NumberOf(Vec2 point)
        {
            if (numbers.TryAdd(point, numbers.Count))
                world.Create(new Crossing { Point = point });
            return numbers[point];
        }

        foreach (var (road, line) in world.All<Road, Centreline>().OrderBy(road => road.Item1.Id))
        {
            var street = StreetOf(road, step.Year - 1);
            for (int i = 1; i < line.Points.Length; i++)
                world.Create(street with { From = NumberOf(line.Points[i - 1]), To = NumberOf(line.Points[i]) });
        }
    }

    /// <summary>What each piece of another's road is to a history.</summary>
    public static Street StreetOf(Road road, int year) => new()
    {
        Rank = road.Class,
        Width = road.Width,
        Year = year,
        Road = road.Id,
        Major = road.Class <= RoadClass.Arterial ? MajorRoadKind.Regional : null,
    };

    /// <summary>Queues those ends of some inherited streets from which a street could lead into the country.</summary>
    public static void OpenTheEdge(GrowingTown town, IEnumerable<HalfEdge> inherited)
    {
        var map = town.Map;
        var plan = town.Map.Plan;
        foreach (HalfEdge edge in inherited.SelectMany(forward => new[] { forward, forward.Twin }))
        {
            Vertex vertex = plan.To(edge);
            ref var crossing = ref map.CrossingAt(vertex);
            if (crossing.Due is not null || plan.HasArm(vertex, Way.Highway)
                || town.Cover.ShareAround(crossing.Point, EdgeMetres) == 1 || !town.Faces.BordersOpenLand(vertex))
            {
                continue;
            }

            crossing.Heading = plan.Direction(edge);
            crossing.IsReal = plan.StreetsAt(vertex) != 2;
            town.Frontier.Activate(vertex);
        }
    }
}
