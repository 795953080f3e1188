namespace Cityloom.Systems;

/// <summary>A ring around the centre with five to seven uneven sides, as walls and inner ring roads have, and a circle's area.</summary>
internal static class RoundedPolygon
{
    /// <summary>The higher, the sharper the corners.</summary>
    private const double Sharpness = 22;

    /// <returns>Points at the angles of a <see cref="LobedCircle"/>.</returns>
    public static Vec2[] Draw(double radius, double irregularity, SeededRandom random)
    {
        int count = 5 + random.Below(3);
        double first = random.NextAngle();
        Vec2[] sides = [.. Enumerable.Range(0, count).Select(i =>
            Vec2.FromAngle(first + Math.Tau * (i + random.Between(-0.22, 0.22)) / count) / (1 + 2 * irregularity * random.Between(-1, 1)))];

        // Along a direction the nearest side ends the polygon; a high power of each side's nearness blends two at a corner.
        Vec2 Toward(Vec2 direction) =>
            direction * Math.Pow(sides.Sum(side => Math.Pow(Math.Max(0, side.Dot(direction)), Sharpness)), -1 / Sharpness);
        Vec2[] ring = [.. Enumerable.Range(0, LobedCircle.Points).Select(i => Toward(Vec2.FromAngle(Math.Tau * i / LobedCircle.Points)))];
        double scale = radius * Math.Sqrt(Math.PI / Ring.SignedArea(ring));
        return Array.ConvertAll(ring, point => point * scale);
    }
}
