namespace Cityloom.Systems;

/// <summary>A place on one of a <see cref="RouteGraph"/>'s roads.</summary>
/// <param name="Road">The road's number.</param>
/// <param name="Piece">The straight piece that it is on, from 0.</param>
/// <param name="Point">The place.</param>
/// <param name="Share">How much of the road's length lies before it, from 0 to 1.</param>
internal readonly record struct RoadSpot(int Road, int Piece, Vec2 Point, double Share);

/// <summary>A city's roads and their costs, in flat arrays. Roads and junctions are numbered from 0.</summary>
/// <remarks>Road r has two arms: 2r runs from its first point, and 2r + 1 from its last.</remarks>
internal sealed class RouteGraph
{
    public const int None = -1;

    private readonly Dictionary<int, int> numbers;
    private readonly List<JunctionId> junctions = [];
    private readonly List<int> firstArm = [];
    private readonly int[] nextArm;
    private readonly int[] startOf;
    private readonly Bounds[] boxes;

    public RouteGraph(World world, Func<Entity, double>? cost)
    {
        Roads = world.Having<Road>();
        Ids = new int[Roads.Length];
        Lines = new Vec2[Roads.Length][];
        Costs = new double[Roads.Length];
        boxes = new Bounds[Roads.Length];
        numbers = new Dictionary<int, int>(Roads.Length);
        nextArm = new int[2 * Roads.Length];
        startOf = new int[2 * Roads.Length];
        for (int number = 0; number < Roads.Length; number++)
        {
            var road = world.Get<Road>(Roads[number]);
            Ids[number] = road.Id;
            Lines[number] = world.Get<Centreline>(Roads[number]).Points;
            boxes[number] = Bounds.Of(Lines[number]);
            Costs[number] = cost?.Invoke(Roads[number]) ?? Polyline.Length(Lines[number]);
            if (!(Costs[number] >= 0))
                EditLimits.NotNegative(Costs[number], $"The cost of road {road.Id}", nameof(cost));
            AddArm(2 * number, road.From);
            AddArm(2 * number + 1, road.To);
        }
    }

    public Entity[] Roads { get; }

    public int[] Ids { get; }

    public Vec2[][] Lines { get; }

    public double[] Costs { get; }

    public int JunctionCount => junctions.Count;

    public JunctionId IdOf(int junction) => junctions[junction];

    public int? NumberOf(JunctionId id) => numbers.TryGetValue(id.Value, out int number) ? number : null;

    public int FirstArm(int junction) => firstArm[junction];

    public int NextArm(int arm) => nextArm[arm];

    public int StartOf(int arm) => startOf[arm];

    public int EndOf(int arm) => startOf[arm ^ 1];

    public Vec2 PlaceOf(int junction) => Lines[firstArm[junction] / 2][firstArm[junction] % 2 == 0 ? 0 : ^1];

    /// <summary>The nearest place on an open road, and of two as near that on the road with the lower id.</summary>
    public RoadSpot? SpotNear(Vec2 place)
    {
        var best = new RoadSpot(None, 0, default, 0);
        double least = double.PositiveInfinity;
        for (int road = 0; road < Roads.Length; road++)
        {
            if (!boxes[road].Grown(least).Contains(place) || double.IsInfinity(Costs[road]))
                continue;
            var line = Lines[road];
            for (int piece = 0; piece + 1 < line.Length; piece++)
            {
                double fraction = Polyline.NearestFraction(place, line[piece], line[piece + 1]);
                var point = fraction == 1 ? line[piece + 1] : line[piece].Toward(line[piece + 1], fraction);
                double distance = point.DistanceTo(place);
                if (distance > least || (distance == least && Ids[road] >= Ids[best.Road]))
                    continue;
                best = new RoadSpot(road, piece, point, 0);
                least = distance;
            }
        }
        if (best.Road == None)
            return null;
        double before = Polyline.Length([.. Lines[best.Road].AsSpan(0, best.Piece + 1), best.Point]);
        return best with { Share = Math.Min(1, before / Polyline.Length(Lines[best.Road])) };
    }

    private void AddArm(int arm, JunctionId id)
    {
        if (!numbers.TryGetValue(id.Value, out int junction))
        {
            junction = junctions.Count;
            numbers[id.Value] = junction;
            junctions.Add(id);
            firstArm.Add(None);
        }
        startOf[arm] = junction;
        nextArm[arm] = firstArm[junction];
        firstArm[junction] = arm;
    }
}
