namespace Cityloom.Formats;

/// <summary>What a file says of its coordinates.</summary>
/// <param name="ProjectionNear">Its projection, given the x of the file's middle; null if that is not known.</param>
/// <param name="Name">What to call one that is not known.</param>
/// <param name="MetresPerUnit">The unit of one that is not known; null if that is no length.</param>
internal sealed record CoordinateSystem(Func<double, Projection>? ProjectionNear, string Name = "", double? MetresPerUnit = null)
{
    public static CoordinateSystem InDegrees { get; } = new(longitude => new Degrees(longitude));

    public static CoordinateSystem Of(Projection projection) => new(_ => projection);

    public static CoordinateSystem Unknown(string name, double? metresPerUnit) => new(null, name, metresPerUnit);
}
