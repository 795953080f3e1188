namespace Cityloom.Systems;

/// <summary>The recipes of the built-in terrains.</summary>
/// <remarks>
/// Each is drawn for a city of radius 1 in a frame whose x runs downstream, toward the sea; the seed turns the frame. So places and
/// distances are in city radii, and lie between about -1.3 and 1.3. Headings are in radians from downstream. A river's width is a
/// multiple of the usual one, from 0.3 to 1.5. Raggedness is how far noise moves a coast, from 0 to 0.3 radii.
/// </remarks>
internal static class BuiltInTerrain
{
    /// <summary>In metres. A basin scaled to a village would be a gorge, with no level ground in it.</summary>
    private const double SmallestMountainRadius = 550;

    /// <summary>How much the corner between two coasts is rounded, in city radii squared. From 0 to 0.1.</summary>
    private const double CornerRounding = 0.03;

    public static Landscape Make(CitySettings settings)
    {
        var land = new Landform(settings, settings.Terrain == "mountains" ? SmallestMountainRadius : 0);
        return settings.Terrain switch
        {
            "flat" => land.Plain(),
            "hills" => Hills(land),
            "coast" => Coast(land),
            "bay" => Bay(land),
            "river" => River(land),
            "delta" => Delta(land),
            "island" => Island(land),
            _ => Mountains(land),
        };
    }

    /// <summary>Patches of hills on both sides of a dry valley.</summary>
    private static Landscape Hills(Landform land)
    {
        const double ValleyOffset = 0.25;
        land.AddValley(land.Meander(new Vec2(0, ValleyOffset * land.Mirror), width: 1.2));

        var slopes = new Slopes(Lowland: 0.02, Added: 0.17);
        var patches = new Ramp(From: -0.55, To: 0.55);
        return land.Raise(spot => slopes.At(patches.At(spot.Patchiness)), rounded: true);
    }

    /// <summary>A coast that curves as a parabola, with hills inland.</summary>
    private static Landscape Coast(Landform land)
    {
        const double LeastDistance = 0.42, MostDistance = 0.55;
        const double LeastBend = -0.1, MostBend = 0.2;
        double distance = land.Random.Between(LeastDistance, MostDistance);
        double bend = land.Random.Between(LeastBend, MostBend);
        land.AddSea(point => distance - point.X + bend * point.Y * point.Y, raggedness: 0.24);

        var slopes = new Slopes(Lowland: 0.008, Added: 0.11);
        var inland = new Ramp(From: 0.15, To: 0.9);
        var patches = new Ramp(From: -0.3, To: 0.5);
        return land.Raise(spot => slopes.At(inland.At(spot.Inland), patches.At(spot.Patchiness)), rounded: true);
    }

    /// <summary>A round basin that has cut into the coast, with one headland longer than the other and hills behind.</summary>
    private static Landscape Bay(Landform land)
    {
        const double BasinDistance = 0.7, MostBasinOffset = 0.1, BasinRadius = 0.38;
        const double BasinScaleY = 0.8, BasinSkew = 0.25;
        const double CoastDistance = 1.05, CoastSkew = 0.12;
        var middle = new Vec2(BasinDistance, land.Random.Between(-MostBasinOffset, MostBasinOffset));
        double FromBasin(Vec2 point)
        {
            var offset = point - middle;
            return new Vec2(offset.X, BasinScaleY * offset.Y + BasinSkew * land.Mirror * offset.X).Length - BasinRadius;
        }
        double FromCoast(Vec2 point) => CoastDistance - point.X + CoastSkew * land.Mirror * point.Y;
        land.AddSea(point => SmoothMin(FromCoast(point), FromBasin(point)), raggedness: 0.19);

        var lowlandMiddle = new Vec2(0.1, 0);
        var slopes = new Slopes(Lowland: 0.008, Added: 0.13);
        var outward = new Ramp(From: 0.45, To: 1.0);
        var patches = new Ramp(From: -0.5, To: 0.4);
        return land.Raise(spot => slopes.At(outward.At(spot.Point.DistanceTo(lowlandMiddle)), patches.At(spot.Patchiness)), rounded: true);
    }

    /// <summary>A river that passes the centre, sometimes with a tributary.</summary>
    private static Landscape River(Landform land)
    {
        const double LeastOffset = 0.12, MostOffset = 0.22;
        var river = land.Meander(new Vec2(0, land.Random.Between(LeastOffset, MostOffset) * land.Mirror), width: 1);
        land.AddRiver(river);

        const double TributaryChance = 0.5, TributaryAngle = 0.8;
        const double LeastConfluenceX = -0.35, MostConfluenceX = 0.45;
        if (land.Random.NextDouble() < TributaryChance)
        {
            double confluence = land.Random.Between(LeastConfluenceX, MostConfluenceX);
            land.AddRiver(land.Branch(river, confluence, Math.PI - TributaryAngle * land.Mirror, width: 0.5));
        }

        var slopes = new Slopes(Lowland: 0.005, Added: 0.1);
        var inland = new Ramp(From: 0.12, To: 0.6);
        var patches = new Ramp(From: -0.2, To: 0.6);
        return land.Raise(spot => slopes.At(inland.At(spot.Inland), patches.At(spot.Patchiness)), rounded: true);
    }

    /// <summary>A river that splits into four arms on a low bulge of the coast.</summary>
    private static Landscape Delta(Landform land)
    {
        const double CoastDistance = 0.5, BulgeLength = 0.45, BulgeNarrowness = 2;
        land.AddSea(point => CoastDistance + BulgeLength / (1 + BulgeNarrowness * point.Y * point.Y) - point.X, raggedness: 0.17);

        const double RiverOffset = 0.15;
        var river = land.Meander(new Vec2(0, RiverOffset * land.Mirror), width: 0.95);
        var far = land.Branch(river, x: -0.55, heading: -0.6 * land.Mirror, width: 0.7);
        land.AddRiver(river);
        land.AddRiver(far);
        land.AddRiver(land.Branch(river, x: -0.1, heading: 0.65 * land.Mirror, width: 0.6));
        land.AddRiver(land.Branch(far, x: 0.2, heading: -0.05 * land.Mirror, width: 0.45));

        var slopes = new Slopes(Lowland: 0.003, Added: 0.03);
        var upstream = new Ramp(From: 0.4, To: 1.3);
        var patches = new Ramp(From: -0.3, To: 0.5);
        return land.Raise(spot => slopes.At(upstream.At(-spot.Point.X), patches.At(spot.Patchiness)), rounded: true);
    }

    /// <summary>An oval island with a hill at one end.</summary>
    private static Landscape Island(Landform land)
    {
        const double Radius = 0.86, ScaleX = 0.84, ScaleY = 1.1;
        land.AddSea(point => Radius - new Vec2(ScaleX * point.X, ScaleY * point.Y).Length, raggedness: 0.27);

        const double HillRaggedness = 0.2;
        var summit = new Vec2(-0.55, 0.1 * land.Mirror);
        var slopes = new Slopes(Lowland: 0.012, Added: 0.34);
        var toSummit = new Ramp(From: 0.6, To: 0.05);
        return land.Raise(spot => slopes.At(toSummit.At(spot.Point.DistanceTo(summit) - HillRaggedness * spot.Patchiness)), rounded: true);
    }

    /// <summary>A long, dry basin among mountains, where two rivers meet.</summary>
    private static Landscape Mountains(Landform land)
    {
        const double RiverOffset = 0.13, TributaryAngle = 0.95;
        const double LeastConfluenceX = 0.1, MostConfluenceX = 0.35;
        var river = land.Meander(new Vec2(0, RiverOffset * land.Mirror), width: 0.55);
        land.AddRiver(river);
        double confluence = land.Random.Between(LeastConfluenceX, MostConfluenceX);
        land.AddRiver(land.Branch(river, confluence, Math.PI - TributaryAngle * land.Mirror, width: 0.35));
        land.Aridity = 1.7f;

        const double BasinRadius = 0.42, BasinScaleX = 0.62, BasinRaggedness = 0.22;
        const double ValleyFloorWidth = 0.07;
        var slopes = new Slopes(Lowland: 0.012, Added: 0.8);
        var flanks = new Ramp(From: 0, To: 0.42);
        return land.Raise(
            spot =>
            {
                double beyondBasin = new Vec2(BasinScaleX * spot.Point.X, spot.Point.Y).Length - BasinRadius;
                return slopes.At(flanks.At(Math.Min(beyondBasin + BasinRaggedness * spot.Patchiness, spot.Inland - ValleyFloorWidth)));
            },
            rounded: false);
    }

    /// <summary>The lesser of two distances, with the corner between them rounded.</summary>
    private static double SmoothMin(double one, double other) =>
        (one + other - Math.Sqrt((one - other) * (one - other) + CornerRounding)) / 2;

    /// <summary>Rises smoothly from 0 to 1 as a value goes from one bound to the other.</summary>
    private readonly record struct Ramp(double From, double To)
    {
        public double At(double value)
        {
            double t = Math.Clamp((value - From) / (To - From), 0, 1);
            return t * t * (3 - 2 * t);
        }
    }

    /// <summary>The steepness of a terrain's hillsides, as rise over run.</summary>
    /// <param name="Lowland">The slope where there are no hills. From 0.002 to 0.03.</param>
    /// <param name="Added">The slope that the steepest hills add. From 0 to 1; about 0.1 gives hills that can be built on.</param>
    private readonly record struct Slopes(double Lowland, double Added)
    {
        /// <summary>The slope at a place, from two shares between 0 and 1 that say how hilly it is.</summary>
        public double At(double share, double patchShare = 1) => Lowland + Added * share * patchShare;
    }
}
