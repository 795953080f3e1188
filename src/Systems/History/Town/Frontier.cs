namespace Cityloom.Systems;

/// <summary>The nuclei, and the queue of active crossings that spreads from them.</summary>
/// <remarks>
/// A crossing's place in the queue is its remoteness plus a random wait, which picks among the near ones at random as Beneš's
/// section 5.3 proposes. Remoteness is in metres: from the nearest nucleus, with more for lying off the major roads or on a slope.
/// </remarks>
internal sealed class Frontier
{
    /// <summary>The longest random wait, in metres of remoteness. From 0 to 300.</summary>
    private const double LongestWait = 90;

    /// <summary>The remoteness that each metre from the last major road adds, in metres. From 0 to 1.</summary>
    private const double OffRoadCost = 0.4;

    /// <summary>The distance from a major road beyond which no more is added, in metres. From 300 to 2,000.</summary>
    private const double FarthestOffRoad = 900;

    /// <summary>The remoteness that a slope of one in one adds, in metres. From 0 to 5,000.</summary>
    private const double SlopeCost = 1500;

    /// <summary>The share by which noise favours some directions over others. From 0 to 0.5.</summary>
    private const double Lobes = 0.2;

    /// <summary>A place in the queue before all others.</summary>
    private const double ScarDue = -1e9;

    /// <summary>The wavelengths of that noise in the city's diameter. From 2 to 6.</summary>
    private const double LobesAcross = 3;

    /// <summary>The distance over which a crossing's slope is measured, in metres. From 30 to 150.</summary>
    private const double SlopeSpan = 60;

    /// <summary>The octaves of that noise. From 1 to 4.</summary>
    private const int LobeOctaves = 3;

    private readonly GrowingTown town;
    private readonly List<Nucleus> nuclei;
    private readonly Func<Vec2, double> lobes;
    private readonly PriorityQueue<Vertex, (double Due, Vertex Vertex)> queue = new();

    public Frontier(GrowingTown town)
    {
        this.town = town;
        nuclei = town.World.All<Nucleus>();
        lobes = town.Field("lobes", town.City.Settings.Diameter / LobesAcross, LobeOctaves);
        foreach (Vertex vertex in town.Map.Plan.Vertices)
        {
            if (town.Map.CrossingAt(vertex).Due is { } due)
                queue.Enqueue(vertex, (due, vertex));
        }
    }

    /// <summary>How late a place is built on, by the nuclei alone.</summary>
    public double Remoteness(Vec2 place)
    {
        double least = double.MaxValue;
        foreach (var (point, handicap) in nuclei)
            least = double.MinNative(least, handicap + point.DistanceTo(place));
        return least * (1 + Lobes * lobes(place));
    }

    public void AddNucleus(Vec2 point, double handicap)
    {
        nuclei.Add(new Nucleus(point, handicap));
        town.World.Create(nuclei[^1]);
    }

    /// <summary>Queues a crossing, or moves it forward.</summary>
    public void Activate(Vertex vertex, double delay = 0)
    {
        var crossing = town.Map.CrossingAt(vertex);
        double slope = town.Ground.SlopeAt(crossing.Point, SlopeSpan).Length;
        double offRoad = Math.Min(crossing.OffRoad, FarthestOffRoad);
        Queue(vertex, Remoteness(crossing.Point) + OffRoadCost * offRoad + SlopeCost * slope + delay + town.Random.Between(0, LongestWait));
    }

    /// <summary>Queues a crossing that has lost a street, before all others.</summary>
    public void AddScar(Vertex vertex) => Queue(vertex, ScarDue);

    public Vertex? TakeScar() => Take(ScarDue);

    /// <summary>The next crossing, which is no longer active.</summary>
    public Vertex? Take(double latest = double.MaxValue)
    {
        while (queue.TryPeek(out Vertex vertex, out var place) && place.Due <= latest)
        {
            queue.Dequeue();
            if (town.Map.CrossingAt(vertex).Due != place.Due)
                continue;
            town.Map.CrossingAt(vertex).Due = null;
            town.Record.Front = Math.Max(town.Record.Front, place.Due);
            return vertex;
        }

        return null;
    }

    private void Queue(Vertex vertex, double due)
    {
        ref var crossing = ref town.Map.CrossingAt(vertex);
        if (crossing.Due <= due)
            return;
        crossing.Due = due;
        queue.Enqueue(vertex, (due, vertex));
    }
}
