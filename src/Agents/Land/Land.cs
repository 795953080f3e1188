namespace Cityloom.Agents;

internal enum Ground : byte
{
    /// <summary>Sea, forbidden ground, or off the map.</summary>
    Blocked,
    River,

    /// <summary>A bank or a steep slope: a primary road may cross it, and nothing else is built on it.</summary>
    Rough,
    Buildable,
}

/// <summary>
/// The patches' grid, and what the terrain makes of each. A patch is a number; a margin spares its neighbours a bounds check.
/// </summary>
internal sealed class Land
{
    public const double PatchMetres = 12;

    /// <summary>The radius of the paper's circle(5), in patches.</summary>
    public const int Radius = 5;

    /// <summary>Patches are neighbours if they are less than this many patches apart: more than a diagonal, and less than 2.</summary>
    public const double NeighbourReach = 1.5;

    /// <summary>In metres.</summary>
    private const double LargestDiameter = 15_000;

    /// <summary>The steepest ground that a parcel may take, as rise over run. From 0.1 to 0.3.</summary>
    private const double SteepestBuildable = 0.2;

    /// <summary>Unbuildable ground within this many patches of the water is a bank, which a primary road may cross. From 2 to 5.</summary>
    private const double BankWidth = 3;

    /// <summary>A patch is wet if its centre is less than this many patches from the water.</summary>
    private const double WetReach = 0.5;

    /// <summary>The map ends this many patches inside the terrain, so that each patch's road point lies on the terrain.</summary>
    private const double Inset = 1.1;

    /// <summary>The blocked patches on each side of the map.</summary>
    private const int Margin = Radius + 2;

    private readonly Ground[] ground;
    private readonly Bounds map;
    private readonly Bounds world;

    public Land(CityEditor editor)
    {
        var city = editor.City;
        var terrain = city.Terrain!;
        if (city.Settings.Diameter > LargestDiameter)
            throw InputException.InSetting(
                "diameter", "agents work on patches of 12 m, and so on cities of up to 15 km. Choose a smaller one.");

        map = terrain.Layout.Bounds.Grown(-Inset * PatchMetres);
        Grid = GridLayout.Within(map.Grown(Margin * PatchMetres), PatchMetres);
        world = Bounds.Around(default, city.Settings.Diameter / 2);
        Steps = [.. Directions.Select(step => step.Y * Grid.Columns + step.X)];
        Circle = [.. CircleCells.Select(cell => cell.Y * Grid.Columns + cell.X)];

        Heights = new float[Grid.Count];
        ToWater = new float[Grid.Count];
        ground = new Ground[Grid.Count];
        Grades = new Grades(terrain);
        var heights = terrain.Heights;
        var shores = terrain.ShoreDistances;
        for (int patch = 0; patch < Grid.Count; patch++)
        {
            Heights[patch] = (float)terrain.Layout.Interpolate(heights, CentreOf(patch));
            ToWater[patch] = (float)(terrain.Layout.Interpolate(shores, CentreOf(patch)) / PatchMetres);
        }
        foreach (var (patch, centre) in Grid.CellsIn(map))
            ground[patch] = Classify(patch, terrain, editor.IsBuildable(centre));
    }

    /// <summary>The eight neighbours, anticlockwise from east.</summary>
    public static (int X, int Y)[] Directions { get; } = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];

    public static (int X, int Y)[] CircleCells { get; } =
    [
        .. from y in Enumerable.Range(-Radius, 2 * Radius + 1)
           from x in Enumerable.Range(-Radius, 2 * Radius + 1)
           where x * x + y * y <= Radius * Radius
           select (x, y),
    ];

    public GridLayout Grid { get; }

    /// <summary>What to add to a patch for each of <see cref="Directions"/>.</summary>
    public int[] Steps { get; }

    /// <summary>What to add to a patch for each of <see cref="CircleCells"/>.</summary>
    public int[] Circle { get; }

    /// <summary>In metres.</summary>
    public float[] Heights { get; }

    /// <summary>In patches; negative in the water.</summary>
    public float[] ToWater { get; }

    public Grades Grades { get; }

    public Ground this[int patch]
    {
        get => ground[patch];
        set => ground[patch] = value;
    }

    public Vec2 CentreOf(int patch) => Grid.CentreOf(patch);

    public int PatchAt(Vec2 point) => Grid.CellAt(point);

    /// <summary>Whether a patch is in the square of the city's diameter.</summary>
    public bool IsInWorld(int patch) => world.Contains(CentreOf(patch));

    /// <summary>Whether a point is on the map, and at least a margin in metres from its edge.</summary>
    public bool IsOnMap(Vec2 point, double margin = 0) => map.Grown(-margin).Contains(point);

    /// <summary>In patches.</summary>
    public double Distance(int one, int other)
    {
        var (row, column) = Math.DivRem(one, Grid.Columns);
        var (y, x) = Math.DivRem(other, Grid.Columns);
        return Math.Sqrt((x - column) * (x - column) + (y - row) * (y - row));
    }

    /// <summary>The rise over run between two patches.</summary>
    public double Gradient(int one, int other) => Math.Abs(Heights[one] - Heights[other]) / (Distance(one, other) * PatchMetres);

    public Vec2 TowardWater(int patch) => -Rise(ToWater, patch).Unit;

    /// <summary>The patches that roads could reach from one, bridges included.</summary>
    public bool[] ReachableFrom(int start, bool[] barred)
    {
        var reached = new bool[Grid.Count];
        var open = new Stack<int>([start]);
        while (open.TryPop(out int patch))
        {
            foreach (int step in Steps)
            {
                int next = patch + step;
                if (ground[next] == Ground.Blocked || barred[next] || reached[next])
                    continue;
                reached[next] = true;
                open.Push(next);
            }
        }
        return reached;
    }

    private Vec2 Rise(float[] field, int patch) =>
        new Vec2(field[patch + 1] - field[patch - 1], field[patch + Grid.Columns] - field[patch - Grid.Columns]) / 2;

    private Ground Classify(int patch, TerrainGrid terrain, bool isBuildable)
    {
        if (isBuildable)
            return Rise(Heights, patch).Length > SteepestBuildable * PatchMetres ? Ground.Rough : Ground.Buildable;
        if (ToWater[patch] >= BankWidth || !terrain.CellAt(CentreOf(patch)).Surveyed)
            return Ground.Blocked;

        // The shore is known more finely than the cells, so a wet patch may lie in a dry cell.
        var around = terrain.Layout.CellsIn(Bounds.Around(CentreOf(patch), Math.Max(PatchMetres, terrain.Layout.CellSize)));
        return ToWater[patch] >= WetReach ? Ground.Rough
            : around.Any(cell => terrain.Cells[cell.Cell].Water == WaterKind.Sea) ? Ground.Blocked
            : Ground.River;
    }
}
