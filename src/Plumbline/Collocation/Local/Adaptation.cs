namespace Plumbline.Collocation.Local;

/// <summary>
/// Fits a field so that it follows its data: lone blunders lose their weight, an anisotropy must prove itself across the
/// gaps, and sigma and the values follow the ground. Each step is taken only where the data call for it.
/// </summary>
/// <param name="IsRobust">Whether blunders are sought.</param>
/// <param name="FollowsVariation">Whether the other two steps are tried.</param>
internal sealed record Adaptation(bool IsRobust, bool FollowsVariation)
{
    /// <summary>Fewer places than these cannot show that one part of an area differs from another.</summary>
    public const int FewestPlaces = 60;

    /// <summary>Blunders make the noise seem large, so smaller ones may stand out only in a later round.</summary>
    private const int MostRounds = 5;

    /// <summary>Blunders that raise the estimated variance by less than this share are not worth a new estimate.</summary>
    private const double HarmlessShare = 0.02;

    public TModel Fit<TModel>(IAdaptable<TModel> field, RunControl control)
    {
        List<Blunder> blunders = [];
        TModel model = field.Fit(blunders, mayBeAnisotropic: true);
        LocalData? local = IsRobust || FollowsVariation ? field.LocalDataOf(model) : null;
        for (int round = 0; round < MostRounds && IsRobust && local is not null; round++)
        {
            Blunder[] found =
            [
                .. new LoneBlunders(local).Find(control).ExceptBy(blunders.Select(known => known.Row), one => one.Row),
            ];
            if (found.Length == 0)
                break;

            blunders.AddRange(found);
            bool spoilCovariance = found.Sum(blunder => blunder.Square) > HarmlessShare * local.Data.Count;
            model = spoilCovariance ? field.Fit(blunders, mayBeAnisotropic: true) : field.Reweigh(model, blunders);
            local = field.LocalDataOf(model);
            if (!spoilCovariance)
                break;
        }
        if (!FollowsVariation || local is null)
            return model;

        if (field.ChosenAnisotropyOf(model) is { Ratio: > 1 } && DirectionCheck.IsNeeded(local))
        {
            TModel round = field.Fit(blunders, mayBeAnisotropic: false);
            if (field.LocalDataOf(round) is { } ofRound && !DirectionCheck.Confirms(local, ofRound, control.Silent))
                (model, local) = (round, ofRound);
        }
        return LocalChoice.Choose(local, control) is { } varying ? field.With(model, varying) : model;
    }
}
