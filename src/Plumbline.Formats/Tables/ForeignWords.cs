namespace Plumbline.Formats.Tables;

/// <summary>
/// The words for roles in other languages than English. To add a language, add its lines: each is a role and some of its
/// names, without spaces, capitals or accents. Languages may share a word, as long as it has one role.
/// </summary>
/// <remarks>
/// A name of several words, such as "altura elipsoidal", needs no line where each of its words has one. A word for both
/// the longitude and a length is listed as the longitude.
/// </remarks>
internal static class ForeignWords
{
    public const string Table = """
        # Spanish
        Id           punto pto nombre numero estacion vertice identificador
        Easting      este
        Northing     norte
        Lon          longitud
        Lat          latitud
        Height       cota altura altitud elevacion alt
        Ellipsoidal  elipsoidal elipsoide elip helip helipsoidal
        Orthometric  ortometrica ortometrico hortometrica hort orto nivelada msnm snm
        Undulation   ondulacion geoidal geoide
        Value        valor asentamiento desplazamiento
        Sigma        desviacion desviacionestandar desviaciontipica incertidumbre
        From         desde de origen inicio
        To           hasta a destino fin
        Dh           desnivel diferenciadenivel diferenciadealtura
        Length       distancia
        Backsight    atras vistaatras lecturaatras espalda
        Intermediate intermedia vistaintermedia lecturaintermedia
        Foresight    adelante vistaadelante lecturaadelante frente
        Epoch        fecha epoca campana
        Time         hora tiempo

        # Portuguese
        Id           ponto nome estacao marco rn
        Easting      leste
        Height       elevacao
        Ellipsoidal  geometrica
        Orthometric  hn altitudenormal
        Undulation   ondulacao
        Value        recalque deslocamento
        Sigma        desviopadrao desvio incerteza
        From         origem
        To           para ate
        Length       comprimento
        Backsight    re visadare leiturare
        Intermediate intermediaria visadaintermediaria
        Foresight    vante visadavante leituravante
        Epoch        data campanha
        Time         tempo

        # French
        Id           matricule nom repere
        Easting      est
        Height       hauteur cote alti
        Ellipsoidal  ellipsoidale ellipsoide
        Orthometric  orthometrique altitudenormale ngf
        Undulation   ondulation
        Value        valeur tassement deplacement
        Sigma        ecarttype incertitude
        From         depart origine
        To           vers arrivee
        Dh           denivelee denivele
        Length       longueur
        Backsight    ar arriere lar lecturearriere viseearriere
        Intermediate intermediaire lectureintermediaire
        Foresight    av avant lav lectureavant viseeavant
        Epoch        epoque campagne
        Time         heure temps

        # German
        Id           punktnr pkt pktnr nummer punktname
        Easting      rechts rw
        Northing     hoch hw
        Lon          lange laenge langengrad geographischelange
        Lat          breite breitengrad geographischebreite
        Height       hohe
        Ellipsoidal  ellipsoidisch ellipsoidische ellipsoidhohe
        Orthometric  normalhohe nhn orthometrische gebrauchshohe
        Undulation   geoidhohe quasigeoidhohe hohenanomalie
        Value        wert messwert setzung verschiebung
        Sigma        standardabweichung stdabw genauigkeit
        From         vonpunkt
        To           nachpunkt bis
        Dh           hohenunterschied hoehenunterschied hohendifferenz
        Length       strecke entfernung distanz
        Setups       aufstellungen
        Backsight    ruckblick rueckblick
        Intermediate zwischenblick
        Foresight    vorblick
        Epoch        datum epoche
        Time         zeit uhrzeit

        # Italian
        Id           caposaldo stazione
        Lon          longitudine
        Lat          latitudine
        Height       quota altezza altitudine
        Ellipsoidal  ellissoidica ellissoidale
        Undulation   ondulazione
        Value        valore cedimento spostamento
        Sigma        sqm deviazionestandard incertezza
        From         da
        Dh           dislivello
        Length       distanza lunghezza
        Backsight    indietro letturaindietro battutaindietro
        Foresight    avanti letturaavanti battutaavanti
        Time         ora

        # Dutch
        Id           punt puntnummer puntnr naam peilmerk
        Easting      oost rdx xrd
        Northing     noord rdy yrd
        Lon          lengtegraad
        Lat          breedtegraad
        Height       hoogte
        Orthometric  nap naphoogte
        Value        waarde zakking zetting
        Sigma        standaardafwijking
        From         van
        To           naar
        Dh           hoogteverschil
        Length       afstand lengte
        Backsight    achter achterbaak
        Intermediate tussen
        Foresight    voor voorbaak
        Time         tijd

        # Polish
        Id           numer nazwa nrpunktu numerpunktu reper
        Easting      wschod
        Northing     polnoc
        Lon          dlugosc dlugoscgeograficzna
        Lat          szerokosc szerokoscgeograficzna
        Height       wysokosc rzedna
        Ellipsoidal  elipsoidalna
        Orthometric  normalna ortometryczna
        Undulation   undulacja
        Value        wartosc osiadanie przemieszczenie
        Sigma        blad bladsredni odchyleniestandardowe
        From         od
        To           do
        Dh           przewyzszenie roznicawysokosci
        Length       odleglosc
        Backsight    wstecz odczytwstecz
        Intermediate posredni odczytposredni
        Foresight    wprzod odczytwprzod
        Epoch        epoka
        Time         czas

        # Turkish
        Id           nokta noktano noktaadi nn istasyon
        Easting      saga sagadeger dogu
        Northing     yukari yukarideger kuzey
        Lon          boylam
        Lat          enlem
        Height       kot kotu yukseklik yuksekligi
        Ellipsoidal  elipsoit elipsoid
        Orthometric  ortometrik
        Undulation   jeoit jeoid ondulasyon
        Value        deger oturma
        Sigma        standartsapma hata
        From         baslangic nereden
        To           bitis nereye
        Dh           yukseklikfarki kotfarki
        Length       mesafe uzunluk uzaklik
        Backsight    geri geriokuma
        Intermediate orta ortaokuma
        Foresight    ileri ileriokuma
        Epoch        tarih donem
        Time         zaman saat

        # Russian. The letters х, у and н look like the Latin x, y and h.
        Id           точка пункт номер имя название номерточки имяточки точки репер марка
        Easting      восток х
        Northing     север у
        Lon          долгота
        Lat          широта
        Height       высота отметка н
        Ellipsoidal  эллипсоидальная геодезическая
        Orthometric  нормальная ортометрическая
        Undulation   геоид геоида аномалиявысоты
        Value        значение осадка смещение
        Sigma        ско скп погрешность
        From         от начало
        To           до конец
        Dh           превышение
        Length       длина расстояние длинахода
        Setups       штативы числоштативов числостанций
        Backsight    задний задняя заднийотсчет
        Intermediate промежуточный промежуточная
        Foresight    передний передняя переднийотсчет
        Epoch        дата эпоха цикл
        Time         время

        # Indonesian
        Id           titik nama namatitik notitik nomor stasiun
        Easting      timur
        Northing     utara
        Lon          bujur
        Lat          lintang
        Height       tinggi elevasi ketinggian
        Undulation   undulasi
        Value        nilai penurunan
        Sigma        simpanganbaku ketelitian
        From         dari
        To           ke
        Dh           bedatinggi
        Length       jarak
        Backsight    belakang rambubelakang bacaanbelakang
        Intermediate tengah
        Foresight    muka depan rambumuka bacaanmuka
        Epoch        tanggal
        Time         waktu

        # Chinese, simplified and traditional
        Id           点号 点名 编号 测点 测站 站名 點號 點名 編號
        Easting      东坐标 东 横坐标 東坐標 東
        Northing     北坐标 北 纵坐标 北坐標
        Lon          经度 經度 东经 西经
        Lat          纬度 緯度 北纬 南纬
        Height       高程 高度 标高 海拔 標高
        Ellipsoidal  大地高 椭球高 橢球高
        Orthometric  正常高 正高 水准高 水准高程 水準高
        Undulation   高程异常 大地水准面差距 高程異常
        Value        数值 沉降 沉降量 位移
        Sigma        中误差 标准差 中誤差
        From         起点 起點 后视点
        To           终点 終點 前视点
        Dh           高差
        Length       距离 长度 测段长度 路线长度 距離
        Setups       测站数
        Backsight    后视 后视读数 後視
        Intermediate 中视 间视 中視
        Foresight    前视 前视读数 前視
        Epoch        日期 期次
        Time         时间 時間
        """;
}
