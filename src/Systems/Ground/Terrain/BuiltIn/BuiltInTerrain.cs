namespace Cityloom.Systems;

/// <summary>The recipes of the built-in terrains.</summary>
/// <remarks>Each is drawn for a city of radius 1 in a frame whose x runs downstream, toward the sea; the seed turns the frame.</remarks>
internal static class BuiltInTerrain
{
    /// <summary>A basin scaled to a village would be a gorge, with no level ground in it.</summary>
    private const double SmallestMountainRadius = 550;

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

    private static Landscape Hills(Landform land)
    {
        land.AddValley(land.Meander(new Vec2(0, 0.25 * land.Side), width: 1.2));
        return land.Raise(spot => 0.02 + 0.17 * Ramp(spot.Patchiness, -0.55, 0.55), rounded: true);
    }

    private static Landscape Coast(Landform land)
    {
        double distance = land.Random.Between(0.42, 0.55), bend = land.Random.Between(-0.1, 0.2);
        land.AddSea(point => distance - point.X + bend * point.Y * point.Y, raggedness: 0.24);
        return land.Raise(spot => 0.008 + 0.11 * Ramp(spot.Inland, 0.15, 0.9) * Ramp(spot.Patchiness, -0.3, 0.5), rounded: true);
    }

    private static Landscape Bay(Landform land)
    {
        // A round basin that has cut into the coast, with one headland longer than the other.
        var middle = new Vec2(0.7, land.Random.Between(-0.1, 0.1));
        double OutsideBasin(Vec2 point) =>
            new Vec2(point.X - middle.X, 0.8 * (point.Y - middle.Y) + 0.25 * land.Side * (point.X - middle.X)).Length - 0.38;
        land.AddSea(point => SmoothMin(1.05 - point.X + 0.12 * land.Side * point.Y, OutsideBasin(point)), raggedness: 0.19);
        return land.Raise(
            spot =>
                0.008 + 0.13 * Ramp(spot.Point.DistanceTo(new Vec2(0.1, 0)), 0.45, 1.0) * Ramp(spot.Patchiness, -0.5, 0.4), rounded: true);
    }

    private static Landscape River(Landform land)
    {
        var river = land.Meander(new Vec2(0, land.Random.Between(0.12, 0.22) * land.Side), width: 1);
        land.AddRiver(river);
        if (land.Random.NextDouble() < 0.5)
            land.AddRiver(land.Branch(river, land.Random.Between(-0.35, 0.45), Math.PI - 0.8 * land.Side, width: 0.5));
        return land.Raise(spot => 0.005 + 0.1 * Ramp(spot.Inland, 0.12, 0.6) * Ramp(spot.Patchiness, -0.2, 0.6), rounded: true);
    }

    private static Landscape Delta(Landform land)
    {
        land.AddSea(point => 0.5 + 0.45 / (1 + 2 * point.Y * point.Y) - point.X, raggedness: 0.17);
        var river = land.Meander(new Vec2(0, 0.15 * land.Side), width: 0.95);
        var far = land.Branch(river, -0.55, -0.6 * land.Side, width: 0.7);
        land.AddRiver(river);
        land.AddRiver(far);
        land.AddRiver(land.Branch(river, -0.1, 0.65 * land.Side, width: 0.6));
        land.AddRiver(land.Branch(far, 0.2, -0.05 * land.Side, width: 0.45));
        return land.Raise(spot => 0.003 + 0.03 * Ramp(-spot.Point.X, 0.4, 1.3) * Ramp(spot.Patchiness, -0.3, 0.5), rounded: true);
    }

    private static Landscape Island(Landform land)
    {
        var summit = new Vec2(-0.55, 0.1 * land.Side);
        land.AddSea(point => 0.86 - new Vec2(0.84 * point.X, 1.1 * point.Y).Length, raggedness: 0.27);
        return land.Raise(spot => 0.012 + 0.34 * Ramp(spot.Point.DistanceTo(summit) - 0.2 * spot.Patchiness, 0.6, 0.05), rounded: true);
    }

    private static Landscape Mountains(Landform land)
    {
        var river = land.Meander(new Vec2(0, 0.13 * land.Side), width: 0.55);
        land.AddRiver(river);
        land.AddRiver(land.Branch(river, land.Random.Between(0.1, 0.35), Math.PI - 0.95 * land.Side, width: 0.35));
        land.Aridity = 1.7f;
        return land.Raise(
            spot =>
            {
                double beyondBasin = new Vec2(0.62 * spot.Point.X, spot.Point.Y).Length - 0.42;
                return 0.012 + 0.8 * Ramp(Math.Min(beyondBasin + 0.22 * spot.Patchiness, spot.Inland - 0.07), 0, 0.42);
            },
            rounded: false);
    }

    /// <summary>Rises smoothly from 0 to 1 as the value goes from one bound to the other.</summary>
    private static double Ramp(double value, double from, double to)
    {
        double t = Math.Clamp((value - from) / (to - from), 0, 1);
        return t * t * (3 - 2 * t);
    }

    /// <summary>The lesser of two distances, with the corner between them rounded.</summary>
    private static double SmoothMin(double one, double other) => (one + other - Math.Sqrt((one - other) * (one - other) + 0.03)) / 2;
}
