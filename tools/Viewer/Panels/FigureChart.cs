using System.Globalization;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Media;
using static System.FormattableString;

namespace Cityloom.Viewer;

/// <summary>One series against the year, on its own scale, with its name and its value in the year that is shown.</summary>
internal sealed class FigureChart : Control
{
    public const double FullHeight = 70;

    private const double PlotTop = 22;
    private const double PlotBottom = 52;
    private const double Gap = 6;

    private readonly FigureSeries series;
    private readonly int firstYear;
    private readonly int lastYear;

    public FigureChart(FigureSeries series, int firstYear, int lastYear)
    {
        this.series = series;
        this.firstYear = firstYear;
        this.lastYear = lastYear;
        Height = FullHeight;
        Margin = new Thickness(10, 0);
        ToolTip.SetTip(this, series.Name);
    }

    public int Year
    {
        get;
        set
        {
            field = value;
            InvalidateVisual();
        }
    }

    public override void Render(DrawingContext context)
    {
        // Drawn clear, so that the whole control shows the tip.
        context.FillRectangle(Brushes.Transparent, new Rect(Bounds.Size));
        double? value = series.At(Year);
        var figure = Words(value is { } known ? FigureSeries.Format(known) : "–", 12, Look.Accent);
        figure.SetFontWeight(FontWeight.SemiBold);
        var name = Words(Lettering.Printable(series.Name), 12, Look.Ink);
        name.MaxTextWidth = Math.Max(1, Bounds.Width - figure.Width - Gap);
        context.DrawText(name, default);
        context.DrawText(figure, new Point(Bounds.Width - figure.Width, 0));

        var most = Words(FigureSeries.Format(series.Most));
        var least = Words(FigureSeries.Format(series.Least));
        double left = Math.Max(most.Width, least.Width) + Gap;
        var plot = new Rect(left, PlotTop, Math.Max(1, Bounds.Width - left), PlotBottom - PlotTop);
        context.DrawText(most, new Point(left - Gap - most.Width, plot.Top - 3));
        context.DrawText(least, new Point(left - Gap - least.Width, plot.Bottom - least.Height + 3));
        var last = Words(Invariant($"{lastYear}"));
        context.DrawText(Words(Invariant($"year {firstYear}")), new Point(plot.Left, plot.Bottom + 3));
        context.DrawText(last, new Point(plot.Right - last.Width, plot.Bottom + 3));
        DrawPlot(context, plot, value);
    }

    private static FormattedText Words(string text, double size = 9.5, IBrush? colour = null) =>
        new(text, CultureInfo.InvariantCulture, FlowDirection.LeftToRight, Typeface.Default, size, colour ?? Look.FaintInk)
        {
            MaxLineCount = 1,
            Trimming = TextTrimming.CharacterEllipsis,
        };

    /// <summary>The years that are still to come are pale.</summary>
    private void DrawPlot(DrawingContext context, Rect plot, double? value)
    {
        double years = (double)lastYear - firstYear;
        Point PlaceOf(double year, double figure) => new(
            plot.Left + plot.Width * (years > 0 ? (year - firstYear) / years : 0.5), plot.Bottom - plot.Height * series.HeightOf(figure));
        PolylineGeometry LineTo(int year) =>
            new(series.Figures.Where(one => one.Year <= year).Select(one => PlaceOf(one.Year, one.Value)), isFilled: false);

        context.DrawRectangle(Look.Well, null, plot.Inflate(2), 3, 3);
        context.DrawGeometry(null, new Pen(Palette.Excluded.ToBrush(), 1, lineJoin: PenLineJoin.Round), LineTo(lastYear));
        context.DrawGeometry(null, new Pen(Look.Accent, 1.8, lineJoin: PenLineJoin.Round), LineTo(Year));
        if (series.Figures is [var only])
            context.DrawEllipse(Look.FaintInk, null, PlaceOf(only.Year, only.Value), 2, 2);
        if (value is { } known)
            context.DrawEllipse(Brushes.White, new Pen(Look.Accent, 1.8), PlaceOf(Year, known), 3, 3);
    }
}
