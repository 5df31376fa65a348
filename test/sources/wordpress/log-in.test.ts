import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { makeCertificates } from '../../support/certificates.ts';
import { describeWithDatabases } from '../../support/database.ts';
import { slugsOf } from '../../support/seed.ts';
import { createDatabase } from '../../support/seed-database.ts';
import { openSite } from '../../support/site.ts';

describeWithDatabases('logging in', (server, kind) => {
  let certificates: ReturnType<typeof makeCertificates>;
  let url: string;
  beforeAll(async () => {
    certificates = makeCertificates();
    const database = await createDatabase(server(), [{ slug: 'row' }]);
    // The title says how the session that reads it is connected.
    const status = kind === 'MySQL' ? 'performance_schema' : 'information_schema';
    await database.query(`
      create user site@'127.0.0.1' identified by 'the-secret', site@localhost identified by 'the-secret';
      create user bearer@'127.0.0.1' identified by 'the-secret' require x509;
      grant select on *.* to site@'127.0.0.1', site@localhost, bearer@'127.0.0.1';
      rename table wp_posts to posts; alter table posts drop post_title;
      create sql security invoker view wp_posts as select *, (
        select if(variable_value = '', 'plain', 'encrypted') from ${status}.session_status where variable_name = 'Ssl_cipher'
      ) as post_title from posts`);
    url = database.url.replace('root', 'site:the-secret');
  });
  afterAll(() => rmSync(certificates.folder, { recursive: true }));

  async function restart(certificate: string | null) {
    const tls = certificate
      ? ['--ssl-ca=ca.pem', `--ssl-cert=${certificate}.pem`, `--ssl-key=${certificate}.key`]
      : [kind === 'MySQL' ? '--tls-version=' : '--skip-ssl'];
    await server().stop();
    await server().start(...tls.map(certificates.locate));
  }
  const open = (parameters: string, user = 'site') =>
    openSite(
      {},
      {
        content: undefined,
        maxAge: 0,
        wordpress: `${url.replace('site', user)}?${certificates.locate(parameters)}`,
      },
    );
  const channelOf = async (site) => (await site.data('{ post(id: 1) { title } }')).post.title;
  async function channel(parameters: string, user?: string) {
    // MySQL then asks for the whole password again.
    await server().query(undefined, 'flush privileges');
    return channelOf(await open(parameters, user));
  }
  async function refusal(parameters: string, user?: string) {
    const error = await open(parameters, user).catch((thrown) => thrown);
    expect(error.extensions).toMatchObject({ code: 'BAD_CONFIGURATION' });
    expect(error.message).not.toMatch(/secret|\n/);
    return error.message;
  }

  it('works on a stock server, also when it has forgotten the password', async () => {
    const site = await open('');
    const sessions = await server().query(
      undefined,
      "select id from information_schema.processlist where user = 'site'",
    );
    await server().query(undefined, `flush privileges; ${sessions.map(({ id }) => `kill ${id};`).join('')}`);
    await expect.poll(() => slugsOf(site, {})).toEqual(['row']);
  });

  describe('to a server with TLS', () => {
    beforeAll(() => restart('server'));

    it.each([
      '',
      'ssl-mode=PREFERRED',
      'ssl-mode=REQUIRED',
      'sslmode=require',
      'ssl=true',
      'useSSL=true&verifyServerCertificate=false',
      'sslaccept=accept_invalid_certs',
      'tls=skip-verify',
      'ssl={"rejectUnauthorized":false}',
      'ssl-ca=ca.pem',
      'sslMode=VERIFY_CA&sslCa=ca.pem',
      'ssl_mode=verify_identity&ssl_ca=ca.pem',
      'sslmode=verify-full&sslrootcert=ca.pem',
      'sslaccept=strict&sslcert=ca.pem',
      'charset=utf8mb4&connectTimeout=9000&enableKeepAlive=false',
    ])('encrypts with "%s"', async (parameters) => {
      expect(await channel(parameters)).toBe('encrypted');
    });

    it.each([
      'ssl-mode=DISABLED',
      'sslmode=disable',
      'ssl=false',
      'useSSL=false&allowPublicKeyRetrieval=true',
    ])('does not encrypt with "%s"', async (parameters) => {
      expect(await channel(parameters)).toBe('plain');
    });

    it("takes a socket, and an authority in the driver's own form", async () => {
      const ca = readFileSync(certificates.path('ca.pem'), 'utf8');
      expect(await channel(`socketPath=${server().socket}`)).toBe('plain');
      expect(await channel(`ssl=${encodeURIComponent(JSON.stringify({ ca }))}`)).toBe('encrypted');
    });

    it('shows a client certificate', async () => {
      expect(await channel('ssl-cert=client.pem&ssl-key=client.key', 'bearer')).toBe('encrypted');
      expect(await refusal('', 'bearer')).toContain('client certificate');
    });

    it.each([
      ['ssl-mode=VERIFY_CA', 'no trusted authority signed'],
      ['ssl-mode=VERIFY_CA&ssl-ca=stranger.pem', 'no trusted authority signed'],
      ['ssl-ca=stranger.pem', 'no trusted authority signed'],
      ['sslaccept=strict', 'no trusted authority signed'],
      ['ssl={}', 'no trusted authority signed'],
      ['ssl=Amazon RDS', 'no trusted authority signed'],
      ['ssl-ca=secret.pem', '"ssl-ca" that cannot be read (ENOENT)'],
      ['ssl-ca=ca.key', 'holds no PEM certificate'],
      ['ssl-cert=client.pem', 'needs both'],
      ['ssl-cert=client.pem&ssl-key=server.key', 'cannot be used'],
      ['ssl-mode=secret', 'one of these as "ssl-mode": DISABLED, PREFERRED, REQUIRED'],
      ['ssl={"passphrase":secret}', 'not valid JSON'],
      ['ssl-mode=DISABLED&ssl=true', 'contradicts itself'],
      ['ssl-mode=DISABLED&ssl-ca=ca.pem', 'contradicts itself'],
      ['ssl-mode=REQUIRED&sslmode=verify-full', 'contradicts itself'],
      ['ssl-mode=VERIFY_CA&ssl={"rejectUnauthorized":false}', 'contradicts itself'],
      ['ssl-mod=secret', 'unknown parameter "ssl-mod"'],
      ['socketpath=secret', 'write "socketPath"'],
      ['maxAllowedPacket=secret', 'maxAllowedPacket must be'],
    ])('refuses "%s"', async (parameters, cause) => {
      expect(await refusal(parameters)).toContain(cause);
    });
  });

  it('checks the host name only when asked, and logs a certificate that goes wrong later', async () => {
    await restart('server');
    const strict = 'ssl-mode=VERIFY_IDENTITY&ssl-ca=ca.pem';
    const site = await open(strict);
    await restart('elsewhere');
    expect((await site.run('{ post(id: 1) { title } }')).errors).toMatchObject([
      { extensions: { code: 'SOURCE_UNAVAILABLE' } },
    ]);
    expect(site.logs).toEqual([expect.stringContaining('certificate for another host name')]);
    expect(await refusal(strict)).toContain('certificate for another host name');
    expect(await channel('ssl-mode=VERIFY_CA&ssl-ca=ca.pem')).toBe('encrypted');
    await server().query(undefined, 'set global require_secure_transport = on');
    expect(await refusal('ssl-mode=DISABLED')).toMatch(/only encrypted connections|requires TLS/);
  });

  it('goes without TLS only while the server offers none, and only if it may', async () => {
    await restart(null);
    const site = await open('');
    expect(await channelOf(site)).toBe('plain');
    for (const parameters of ['ssl-mode=REQUIRED', 'ssl=true', 'ssl-ca=ca.pem'])
      expect(await refusal(parameters)).toContain('offers no TLS');
    await restart('server');
    await expect.poll(() => channelOf(site)).toBe('encrypted');
  });

  if (kind === 'MySQL')
    it("can be kept from asking for the server's key", async () => {
      const parameters = 'ssl-mode=DISABLED&get-server-public-key=false';
      await server().query(undefined, 'flush privileges');
      expect(await refusal(parameters)).toContain('server-public-key-path');
      const path = join(server().dataFolder, 'public_key.pem').replaceAll('.', '%2E');
      expect(await channel(`${parameters}&server-public-key-path=${path}`)).toBe('plain');
    });
});
