namespace Cityloom.Formats;

/// <summary>Works out what a file's numbers are in metres, from all that the file and the user say of them.</summary>
internal sealed class HeightScale
{
    /// <summary>No ground is so many metres high or deep.</summary>
    private const double MostMetres = 9500;

    /// <summary>Floats that stand for greys run from 0 to 1, and a terrain tool's filters may carry them a little beyond.</summary>
    private const double MostGrey = 1.001;
    private const double MostGreyWhenSaid = 2;

    private readonly RasterFile file;
    private readonly RasterContent content;
    private readonly StoredValues values;

    /// <summary>Some of its numbers, in order of size.</summary>
    private readonly float[] taste;

    public HeightScale(RasterFile file, RasterContent content)
    {
        this.file = file;
        this.content = content;
        values = content.Values;
        taste = [.. Taste().Where(number => number != (float?)values.NoData).Order()];
        Scale = file.Given.HeightRange is var (low, high) ? FromGreys(low, high) : FromOwnHeights();
    }

    public ValueScale Scale { get; }

    /// <summary>The unit of the heights, once they are scaled; negative for depths.</summary>
    public double MetresPerUnit { get; private set; } = 1;

    /// <summary>The least by which two heights can differ, in metres, as far as is known.</summary>
    public double Step
    {
        get
        {
            float[] gaps = [.. taste.Zip(taste.Skip(1), (lower, higher) => higher - lower).Where(gap => gap > 0).Order()];
            return Math.Abs(Scale.Factor) * (gaps.Length > 0 ? gaps[gaps.Length / 10] : 1);
        }
    }

    private double Largest => taste.Length > 0 ? Math.Max(-taste[0], taste[^1]) : double.NaN;

    /// <summary>
    /// Of a file that is not at hand only the middle is tasted, and more of that if only its numbers can tell what it is.
    /// </summary>
    private List<float> Taste()
    {
        const int Glance = 200, Look = 4000;
        return content.Raster.Taste(content.Raster is LoadedRaster ? int.MaxValue : content.System is null ? Look : Glance);
    }

    private ValueScale FromGreys(double low, double high)
    {
        bool mayBeGreys = values.AreFloats && !(Largest > MostGreyWhenSaid);
        double white = values.White ?? (mayBeGreys ? 1 : throw file.Needless("height-range", "holds its own heights"));
        if (values is not { Scale: null or 1, Offset: null or 0 })
            file.Assume($"its own scale and offset are set aside for --height-range.");
        return values.IsNegative
            ? new ValueScale((low - high) / white, high, values.NoData, float.MaxValue)
            : new ValueScale((high - low) / white, low, values.NoData, float.MaxValue);
    }

    private ValueScale FromOwnHeights()
    {
        if (values is { Scale: null or 1, Offset: null or 0, Unit: null } && file.Given.HeightUnit is null)
            CheckThatTheyAreHeights();
        var vertical = content.System?.Vertical ?? default;
        if (vertical.Caveat is { } caveat)
            file.Assume($"{caveat}");
        MetresPerUnit = FindUnit(vertical) * (vertical.IsDepth ? -1 : 1);

        var scale = new ValueScale((values.Scale ?? 1) * MetresPerUnit, (values.Offset ?? 0) * MetresPerUnit, values.NoData, MostMetres);
        if (!double.IsNormal(scale.Factor) || !double.IsFinite(scale.Offset))
            throw new InputException($"{file.Path}: the scale or the offset of its heights is no usable number. Check them with gdalinfo.");
        if (Array.Exists(taste, number => float.IsNaN(scale.Of(number))))
            file.Assume($"heights beyond 9,500 m up or down are taken as no data. If they are in another unit, add --height-unit.");
        return scale;
    }

    /// <summary>Numbers with no scale and no unit may be a picture's greys, which only the user can turn into heights.</summary>
    private void CheckThatTheyAreHeights()
    {
        bool isUnitRange = values.AreFloats && Largest <= MostGrey && (file.IsRaw || taste[0] < taste[^1]);
        bool isPainted = values.White is not null && content is { Pixels: null, System: null };
        if (values.IsGrey || isPainted || (isUnitRange && content.System is null))
        {
            string more = content.Pixels is not null || file.Given.CellSize is not null ? "" : ", and --cell-size METRES for one pixel";
            throw new InputException($"{file.Path}: the file does not say how high its ground is. "
                + $"Add --height-range LOW,HIGH for black and white, or --height-unit m if its numbers are heights{more}.");
        }

        if (isUnitRange || values.White <= byte.MaxValue)
            file.Assume($"its numbers could be greys, and are taken as heights. If they are not, add --height-range LOW,HIGH.");
        else if (content is { Pixels: null, System: null })
            file.Assume($"its values are taken as metres. If they are not, add --height-unit.");
    }

    /// <summary>The user's word comes first, then the band's own unit, the vertical system's, and that of the coordinates.</summary>
    private double FindUnit(VerticalSystem vertical)
    {
        double? ofBand = values.Unit is null ? null : LengthUnits.MetresIn(values.Unit);
        double? stated = ofBand ?? vertical.MetresPerUnit;
        if (file.Given.HeightUnit is { } given)
        {
            double unit = LengthUnits.MetresIn(given)!.Value;
            if (stated is { } own && !LengthUnits.AreAlike(own, unit))
                file.Assume($"it says that its heights are in {NameOf(own)}. They are read in {given}, as --height-unit says.");
            return unit;
        }

        const string Remedy = "If they are not, add --height-unit.";
        double? ofGrid = content.System?.MetresPerUnit is < 1 and var small ? small : null;

        // GeoTIFF and ESRI's programs give heights in feet where the coordinates are. A .prj in WKT2 comes from neither.
        bool hasWkt2File = content is { SystemFile: not null, System.IsWkt2: true };
        bool followsGrid = LengthUnits.AreAlike(ofGrid ?? 1, LengthUnits.Foot) && !hasWkt2File;
        double found = stated ?? (followsGrid ? ofGrid : null) ?? 1;
        if (ofBand is not null && vertical.MetresPerUnit is { } other && !LengthUnits.AreAlike(found, other))
            file.Assume($"it gives its heights both in {NameOf(other)} and in {NameOf(found)}. They are taken as the second. {Remedy}");
        else if (stated is null && values.Unit is { } unknown)
            file.Assume($"'{Names.Shortened(unknown)}' is no known unit, so its heights are taken as {NameOf(found)}. {Remedy}");
        else if (stated is null && ofGrid is not null)
            file.Assume($"it lies in {NameOf(ofGrid.Value)}. Its heights have no unit, and are taken as {NameOf(found)}. {Remedy}");
        return found;
    }

    private static string NameOf(double metres) => LengthUnits.AreAlike(metres, LengthUnits.Foot) ? "feet"
        : metres == 1 ? "metres"
        : LengthUnits.NameOf(metres) ?? FormattableString.Invariant($"units of {metres:G5} m");
}
