import { rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { makeCertificates } from '../support/certificates.ts';
import { metricsOf } from '../support/metrics.ts';
import { describeWithProgram } from '../support/programs.ts';
import { openRedis } from '../support/redis.ts';
import { openSite } from '../support/site.ts';

describeWithProgram('Redis over TLS', ['redis-server'], (program) => {
  let certificates: ReturnType<typeof makeCertificates>;
  beforeAll(() => {
    certificates = makeCertificates();
  });
  afterAll(() => rmSync(certificates.folder, { recursive: true }));

  async function open(certificate: string, parameters: string, asksClient = 'no') {
    const settings = `--tls-cert-file ${certificate}.pem --tls-key-file ${certificate}.key --tls-ca-cert-file ca.pem
      --tls-auth-clients ${asksClient} --requirepass the-secret`;
    const { url } = await openRedis(program, settings.split(/\s+/).map(certificates.locate));
    return openSite(
      {},
      { redis: `${url.replace('//', '//:the-secret@')}/1?${certificates.locate(parameters)}` },
    );
  }

  it.each([
    ['server', 'ssl-ca=ca.pem', 'no'],
    ['server', 'ssl_ca_certs=ca.pem&ssl_cert_reqs=required&family=4&connectionName=site', 'no'],
    ['server', 'ssl_cert_reqs=none', 'no'],
    ['elsewhere', 'ssl-mode=VERIFY_CA&ssl-ca=ca.pem', 'no'],
    ['server', 'ssl-ca=ca.pem&ssl-cert=client.pem&ssl-key=client.key', 'yes'],
  ])('connects to %s with "%s"', async (...args) => {
    const site = await open(...args);
    const url = await site.listen();
    await expect.poll(async () => (await metricsOf(url)).postmeta_redis_up).toBe(1);
  });

  it.each([
    ['server', '', 'no', 'no trusted authority signed'],
    ['server', 'ssl-ca=stranger.pem', 'no', 'no trusted authority signed'],
    ['elsewhere', 'ssl-ca=ca.pem', 'no', 'certificate for another host name'],
  ])(
    'says what is wrong with the certificate of %s with "%s"',
    async (certificate, parameters, asks, cause) => {
      const { logs } = await open(certificate, parameters, asks);
      expect(logs).toContainEqual(expect.stringContaining(cause));
      expect(logs.join()).not.toContain('secret');
    },
  );

  it.each([
    ['ssl-mode=DISABLED', 'contradicts itself'],
    ['tls=', 'one of these as "tls"'],
    ['ssl-ca=secret.pem', 'cannot be read'],
    ['verify=secret', 'unknown parameter "verify"'],
  ])('refuses "%s"', async (parameters, cause) => {
    const { message } = await open('server', parameters).catch((error) => error);
    expect(message).toContain(cause);
    expect(message).not.toContain('secret');
  });
});
