namespace Cityloom.Systems;

/// <summary>What the terrain allows a street: how steep it may be, and how near the water.</summary>
internal sealed class StreetGround
{
    /// <summary>A street whose line is final keeps to this share of its rank's gradient, from 0.9 to 1.</summary>
    public const double LastMargin = 0.97;

    /// <summary>
    /// A new street keeps to this smaller share, from 0.8 to 0.97, because a junction or a rounded corner may later shorten a stretch that
    /// was checked.
    /// </summary>
    private const double Margin = 0.92;

    /// <summary>A street may come as near to the water as this share of the setback, from 0.5 to 1.</summary>
    private const double LeastSetbackShare = 0.7;

    /// <summary>The least turn by which a street tries to get round an obstacle, in radians, from 0.05 to 0.3.</summary>
    private const double Swerve = 0.13;

    /// <summary>The number of headings that a street tries: the wanted one, then pairs to its two sides. From 5 to 31.</summary>
    private const int SteeringTries = 21;

    /// <summary>The cosine of the sharpest turn in one step round an obstacle, 37 degrees; from 0.6 to 0.95.</summary>
    private const double SharpestTurn = 0.8;

    /// <summary>The number of heights that are sampled on each <see cref="GradientStretch"/> of a winding road, from 4 to 16.</summary>
    private const int ProbesInStretch = 8;

    private readonly GridLayout grid;
    private readonly float[] heights;
    private readonly double[] gradients;
    private readonly LimitRules limits;

    /// <summary>The cells that lie too little above the water, if there is such a rule.</summary>
    private readonly bool[]? low;

    /// <param name="terrain">The ground.</param>
    /// <param name="model">Gives the gradients, the forbidden ground and the setback.</param>
    /// <param name="freeboard">How many metres above the nearest water a street must be.</param>
    public StreetGround(TerrainGrid terrain, LandUseModel model, double freeboard = 0)
    {
        Terrain = terrain;
        grid = terrain.Layout;
        heights = terrain.Heights.ToArray();
        limits = model.Limits;

        // A street may yet fall in rank, so it keeps to the gradients of the lower ranks too.
        gradients = [.. model.Roads.Gradients.Select((_, rank) => model.Roads.Gradients[rank..].Min())];
        low = freeboard > 0 ? WaterLevels.Below(terrain, freeboard) : null;
    }

    public TerrainGrid Terrain { get; }

    public Bounds Bounds => grid.Bounds;

    /// <summary>How far from the water the city's ground begins, in metres.</summary>
    public double Setback => limits.Setback;

    /// <summary>The metres of road over which a gradient is stated: two cells of the terrain.</summary>
    public double GradientStretch => 2 * grid.CellSize;

    public double ShoreAt(Vec2 point) => Terrain.ShoreDistanceAt(point);

    /// <summary>Whether a street may stand at a point: on the map, on allowed ground, and clear of the water.</summary>
    public bool IsOpen(Vec2 point) => Bounds.Contains(point)
        && limits.IsPassable(Terrain.CellAt(point))
        && ShoreAt(point) > LeastSetbackShare * Setback
        && (low is null || !low[grid.CellAt(point)]);

    /// <summary>Whether a deck from one place to another, over whatever lies between, keeps to an arterial's gradient.</summary>
    public bool IsLevel(Vec2 from, Vec2 to) =>
        Math.Abs(grid.Interpolate(heights, to) - grid.Interpolate(heights, from)) <= gradients[(int)Way.Arterial] * from.DistanceTo(to);

    /// <summary>A vector that points uphill. Its length is the rise over run, measured over some metres to each side.</summary>
    public Vec2 SlopeAt(Vec2 point, double reach) => grid.Rise(heights, point, reach);

    /// <summary>The way from the nearest shore out over the water.</summary>
    public Vec2 Offshore(Vec2 point) => -grid.Rise(Terrain.ShoreDistances, point, grid.CellSize).Unit;

    /// <summary>Whether a straight street keeps to its rank's gradient over every half cell of the terrain.</summary>
    public bool IsGentle(Vec2 from, Vec2 to, Way way, double margin = Margin)
    {
        double length = from.DistanceTo(to);
        double height = grid.Interpolate(heights, from);
        int pieces = 1 + (int)(2 * length / grid.CellSize);
        double mostRise = margin * gradients[(int)way] * length / pieces;
        for (int i = 1; i <= pieces; i++)
        {
            double next = grid.Interpolate(heights, from.Toward(to, (double)i / pieces));
            if (Math.Abs(next - height) > mostRise)
                return false;
            height = next;
        }
        return true;
    }

    /// <summary>Whether a winding road keeps to its rank's gradient over every <see cref="GradientStretch"/> of dry land.</summary>
    public bool KeepsGradient(ReadOnlySpan<Vec2> line, Way way)
    {
        var probes = Polyline.Resample(line, GradientStretch / ProbesInStretch);
        int span = Math.Min(ProbesInStretch, probes.Length - 1);
        double mostRise = LastMargin * gradients[(int)way] * span * Polyline.Length(line) / (probes.Length - 1);
        int dry = 0;
        for (int i = 0; i < probes.Length; i++)
        {
            dry = ShoreAt(probes[i]) < 0 ? 0 : dry + 1;
            if (dry > span && Math.Abs(grid.Interpolate(heights, probes[i]) - grid.Interpolate(heights, probes[i - span])) > mostRise)
                return false;
        }
        return true;
    }

    /// <summary>Whether a straight street from open ground stays on it, and is gentle.</summary>
    public bool Allows(Vec2 from, Vec2 to, Way way)
    {
        int pieces = 1 + (int)(from.DistanceTo(to) / Math.Min(Setback, grid.CellSize / 2));
        for (int i = 1; i <= pieces; i++)
        {
            if (!IsOpen(from.Toward(to, (double)i / pieces)))
                return false;
        }
        return IsGentle(from, to, way);
    }

    public bool Allows(ReadOnlySpan<Vec2> line, Way way) => line.Length < 2 || (Allows(line[0], line[1], way) && Allows(line[1..], way));

    /// <summary>The heading nearest the wanted one on which a street can take a step, or null if it would turn too sharply.</summary>
    /// <param name="from">Where it stands.</param>
    /// <param name="heading">The way it came; zero if it is only starting.</param>
    /// <param name="wanted">The way it would go.</param>
    /// <param name="step">The length of the step, in metres.</param>
    /// <param name="way">Its rank.</param>
    /// <param name="anywhere">Whether water and forbidden ground are obstacles too, and not only slopes.</param>
    public Vec2? Steer(Vec2 from, Vec2 heading, Vec2 wanted, double step, Way way, bool anywhere)
    {
        int side = wanted.Cross(heading) >= 0 ? 1 : -1;
        for (int attempt = 0; attempt < SteeringTries; attempt++)
        {
            var tried = attempt == 0 ? wanted : wanted.Turned(SwerveAngle(attempt, side));
            bool canTurn = attempt == 0 || heading == default || tried.Dot(heading) > SharpestTurn;
            var to = from + tried * step;
            if (canTurn && (anywhere ? Allows(from, to, way) : IsGentle(from, to, way)))
                return tried;
        }
        return null;
    }

    /// <summary>The turns grow in pairs: one swerve to the first side, one to the other, two to the first side, and so on.</summary>
    private static double SwerveAngle(int attempt, int firstSide)
    {
        int swerves = (attempt + 1) / 2;
        int side = attempt % 2 == 1 ? firstSide : -firstSide;
        return Swerve * swerves * side;
    }
}
