namespace Cityloom.Formats;

/// <summary>The projections, from radians east of the origin and latitude to radii on the map. Most follow Snyder (1987).</summary>
internal static class GridFormulas
{
    public static Func<double, double, Vec2> For(MapGrid grid)
    {
        var (earth, origin) = (grid.Datum, double.DegreesToRadians(grid.Latitude));
        double first = double.DegreesToRadians(grid.Parallels.First), second = double.DegreesToRadians(grid.Parallels.Second);
        return grid.Method switch
        {
            GridMethod.TransverseMercator => TransverseMercator(earth),
            GridMethod.Mercator => (east, latitude) => new Vec2(east, earth.Isometric(latitude)) * earth.Parallel(first),
            GridMethod.LambertConic => LambertConic(earth, first, second),
            GridMethod.Albers => Albers(earth, first, second),
            GridMethod.LambertAzimuthal => LambertAzimuthal(earth, origin),
            GridMethod.ObliqueStereographic => ByGaussSphere(earth, origin, (aside, up) => aside * (2 / (1 + up))),
            _ => ByGaussSphere(earth, origin, (aside, up) => new Vec2(Math.Atan2(aside.X, up), Math.Atanh(aside.Y))),
        };
    }

    /// <summary>By Krüger's series to the third order, which is good to a millimetre within a UTM zone.</summary>
    private static Func<double, double, Vec2> TransverseMercator(Datum earth)
    {
        double n = earth.Flattening / (2 - earth.Flattening), rectifying = (1 + n * n / 4 + n * n * n * n / 64) / (1 + n);
        double[] alpha = [n / 2 - 2 * n * n / 3 + 5 * n * n * n / 16, 13 * n * n / 48 - 3 * n * n * n / 5, 61 * n * n * n / 240];
        return (east, latitude) =>
        {
            double conformal = Math.Sinh(earth.Isometric(latitude));
            double xi = Math.Atan2(conformal, Math.Cos(east)), eta = Math.Atanh(Math.Sin(east) / Math.Sqrt(1 + conformal * conformal));
            var point = new Vec2(eta, xi);
            for (int order = 1; order <= alpha.Length; order++)
            {
                var (sin, cos) = Math.SinCos(2 * order * xi);
                point += new Vec2(cos * Math.Sinh(2 * order * eta), sin * Math.Cosh(2 * order * eta)) * alpha[order - 1];
            }
            return point * rectifying;
        };
    }

    private static Func<double, double, Vec2> LambertConic(Datum earth, double first, double second)
    {
        double cone = first == second
            ? Math.Sin(first)
            : Math.Log(earth.Parallel(first) / earth.Parallel(second)) / (earth.Isometric(second) - earth.Isometric(first));
        return Cone(cone, latitude => earth.Parallel(first) * Math.Exp(cone * (earth.Isometric(first) - earth.Isometric(latitude))));
    }

    private static Func<double, double, Vec2> Albers(Datum earth, double first, double second)
    {
        double squared = Math.Pow(earth.Parallel(first), 2), cone = first == second
            ? Math.Sin(first)
            : (squared - Math.Pow(earth.Parallel(second), 2)) / (earth.Authalic(second) - earth.Authalic(first));
        return Cone(cone, latitude => Math.Sqrt(squared + cone * (earth.Authalic(first) - earth.Authalic(latitude))));
    }

    /// <summary>A cone unrolled to a share of a full turn, on which each parallel has the length of a circle of some radius.</summary>
    private static Func<double, double, Vec2> Cone(double share, Func<double, double> radius) =>
        (east, latitude) => new Vec2(Math.Sin(share * east), -Math.Cos(share * east)) * (radius(latitude) / share);

    private static Func<double, double, Vec2> LambertAzimuthal(Datum earth, double origin)
    {
        double pole = earth.Authalic(Math.PI / 2), radius = Math.Sqrt(pole / 2), middle = Math.Asin(earth.Authalic(origin) / pole);
        double stretch = earth.Parallel(origin) / (radius * Math.Cos(middle));
        return (east, latitude) =>
        {
            var (aside, up) = SeenFrom(middle, east, Math.Asin(earth.Authalic(latitude) / pole));
            return new Vec2(aside.X * stretch, aside.Y / stretch) * (radius * Math.Sqrt(2 / (1 + up)));
        };
    }

    /// <summary>By way of the sphere that fits the ellipsoid best around the origin, and keeps its angles.</summary>
    private static Func<double, double, Vec2> ByGaussSphere(Datum earth, double origin, Func<Vec2, double, Vec2> flatten)
    {
        double squared = earth.EccentricitySquared, rate = Math.Sqrt(1 + squared * Math.Pow(Math.Cos(origin), 4) / (1 - squared));
        double radius = Math.Sqrt(1 - squared) / (1 - squared * Math.Pow(Math.Sin(origin), 2)), middle = Math.Asin(Math.Sin(origin) / rate);
        return (east, latitude) =>
        {
            double isometric = rate * (earth.Isometric(latitude) - earth.Isometric(origin)) + Math.Atanh(Math.Sin(middle));
            var (aside, up) = SeenFrom(middle, rate * east, Math.Asin(Math.Tanh(isometric)));
            return flatten(aside, up) * radius;
        };
    }

    /// <summary>A point of the unit sphere, by the directions east, north and up at a latitude on the origin's meridian.</summary>
    private static (Vec2 Aside, double Up) SeenFrom(double middle, double east, double latitude)
    {
        var (up, north) = new Vec2(Math.Cos(latitude) * Math.Cos(east), Math.Sin(latitude)).Turned(-middle);
        return (new Vec2(Math.Cos(latitude) * Math.Sin(east), north), up);
    }
}
